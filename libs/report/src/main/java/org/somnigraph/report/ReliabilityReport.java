package org.somnigraph.report;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.somnigraph.events.figures.EventAgreement;
import org.somnigraph.hypnogram.ScorerAgreement;

/**
 * The record of a round in which scorers staged the same epochs blind, to be signed on paper. It names no patient.
 *
 * @param closed null while scorers are still at work
 * @param reference whom the others are set against
 * @param absent the names of those who have not submitted
 */
public record ReliabilityReport(
        String id,
        String name,
        String site,
        Letterhead letterhead,
        int passMarkPct,
        Instant opened,
        @Nullable Instant closed,
        List<Stretch> stretches,
        Scorer reference,
        List<Result> results,
        List<String> absent) {

    /** @param firstEpoch counted from 0 */
    public record Stretch(String study, int firstEpoch, int epochs) {}

    /** @param seenBefore how many of the studies they had opened before the round */
    public record Scorer(String name, Instant submitted, int seenBefore) {}

    /**
     * @param history oldest first, and ending with this round
     * @param events with no group if the round was for stages alone
     */
    public record Result(Scorer scorer, ScorerAgreement agreement, List<Earlier> history, EventAgreement events) {
        public Result(Scorer scorer, ScorerAgreement agreement, List<Earlier> history) {
            this(scorer, agreement, history, EventAgreement.over(List.of()));
        }
    }

    public record Earlier(String round, int passMarkPct, double agreementPct) {}

    public void writePdf(OutputStream out) throws IOException {
        ReliabilityPdf.write(this, out);
    }
}
