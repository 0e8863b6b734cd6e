package org.somnigraph.study.scoring;

import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.somnigraph.hypnogram.Stage;
import org.somnigraph.study.events.Marks;
import org.somnigraph.study.problems.InvalidRequest;

/**
 * @param lights null to leave them as they are
 * @param marks gives what the scoring's marks become in a recording of so many seconds, or refuses
 */
record Edit(int version, List<Change> changes, @Nullable LightsEpochs lights, BiFunction<Marks, Double, Marks> marks) {
    /** @param edited false when an edit is undone, so that the epoch no longer counts as checked */
    record Change(int epoch, Stage stage, boolean edited) {}

    static void checkEpoch(int epoch, int epochs) {
        if (epoch < 0 || epoch >= epochs) {
            throw new InvalidRequest("There is no epoch %d; the study has 0 to %d".formatted(epoch, epochs - 1));
        }
    }

    void check(int epochs) {
        changes.forEach(change -> checkEpoch(change.epoch(), epochs));
        if (lights != null && !lights.fit(epochs)) {
            throw new InvalidRequest("Lights must go off before they go on, both from epoch 0 to " + epochs);
        }
    }
}
