package org.somnigraph.study.rounds;

import jakarta.persistence.Embeddable;
import java.util.UUID;
import org.somnigraph.study.problems.InvalidRequest;

/** Consecutive epochs of one study. */
@Embeddable
record Stretch(UUID studyId, int firstEpoch, int epochs) {
    int endEpoch() {
        return firstEpoch + epochs;
    }

    void require(int epoch) {
        if (epoch < firstEpoch || epoch >= endEpoch()) {
            throw new InvalidRequest("Epoch %d is not in the round, which has %d to %d of this study"
                    .formatted(epoch, firstEpoch, endEpoch() - 1));
        }
    }
}
