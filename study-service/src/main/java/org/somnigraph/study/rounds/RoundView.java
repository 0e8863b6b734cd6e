package org.somnigraph.study.rounds;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.somnigraph.study.access.Colleague;

/**
 * A round and how far it has come.
 *
 * @param blind whether the caller is blind to one of its studies, in this round or another
 */
record RoundView(
        UUID id,
        String site,
        String name,
        int passMarkPct,
        List<String> eventGroups,
        Instant createdAt,
        Colleague createdBy,
        @Nullable Instant closedAt,
        boolean blind,
        List<StretchView> stretches,
        List<ScorerView> scorers) {

    /** @param deleted whether the study has gone since the round closed */
    record StretchView(UUID study, int firstEpoch, int epochs, boolean deleted) {}

    /**
     * @param seenBefore how many of the studies they had opened before the round began
     * @param agreementPct null until there is a result, and where the caller may not see it
     */
    record ScorerView(
            @JsonUnwrapped Colleague person,
            boolean reference,
            int stagedEpochs,
            int seenBefore,
            @Nullable Instant submittedAt,
            @Nullable Double agreementPct,
            @Nullable Boolean passed) {}
}
