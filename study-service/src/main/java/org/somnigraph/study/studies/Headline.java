package org.somnigraph.study.studies;

import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.somnigraph.hypnogram.SleepStatistics;

/**
 * What a study shows of its current scoring.
 *
 * @param modelConfusion of a signed scoring: its epochs by signed stage and model's stage, row by row
 */
public record Headline(
        UUID scoring,
        @Nullable String model,
        int doubtfulEpochs,
        SleepStatistics statistics,
        @Nullable Instant signedAt,
        @Nullable String signedBy,
        int @Nullable [] modelConfusion) {}
