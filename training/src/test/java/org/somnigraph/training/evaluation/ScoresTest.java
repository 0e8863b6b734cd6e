package org.somnigraph.training.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ScoresTest {
    /** The expert says W W N1 N1 and leaves one epoch unscored; the model says W N1 N1 N1. */
    private static final Metrics FOUR_EPOCHS = metrics(new byte[] {0, 0, 1, 1, -1}, 0.9f, 0.3f, 0.45f, 0.15f, 0.5f);

    @Test
    void agreementIsWorkedOutOverScoredEpochsAndTheStagesInUse() {
        assertThat(FOUR_EPOCHS.epochs()).isEqualTo(4);
        assertThat(FOUR_EPOCHS.confusion()[0]).containsExactly(1, 1, 0, 0, 0);
        assertThat(FOUR_EPOCHS.accuracy()).isEqualTo(0.75);
        assertThat(FOUR_EPOCHS.kappa()).isCloseTo((0.75 - 0.5) / (1 - 0.5), within(1e-9));
        assertThat(FOUR_EPOCHS.macroF1()).isCloseTo((2 / 3.0 + 4 / 5.0) / 2, within(1e-9));
    }

    @Test
    void theAreasRankEachStageAgainstTheRest() {
        Metrics.OfStage wake = FOUR_EPOCHS.stages().get(0);

        assertThat(wake.aucRoc()).isEqualTo(0.75);
        assertThat(wake.aucPr()).isCloseTo((1 + 2 / 3.0) / 2, within(1e-9));
        assertThat(FOUR_EPOCHS.stages().get(4).aucRoc()).isNull();
        assertThat(FOUR_EPOCHS.aucRoc()).isEqualTo(0.75);
    }

    @Test
    void tiedProbabilitiesRankNoBetterThanChance() {
        assertThat(metrics(new byte[] {0, 0, 1, 1}, 0.6f, 0.6f, 0.6f, 0.6f).aucRoc())
                .isEqualTo(0.5);
    }

    @Test
    void calibrationErrorIsTheGapBetweenConfidenceAndAccuracyInEachBin() {
        assertThat(FOUR_EPOCHS.calibrationError()).isCloseTo((0.1 + 0.7 + 0.45 + 0.15) / 4, within(1e-6));
    }

    @Test
    void theLeastConfidentTenthIsSetAside() {
        Metrics metrics = metrics(new byte[10], 0.9f, 0.9f, 0.9f, 0.45f, 0.9f, 0.9f, 0.1f, 0.9f, 0.9f, 0.9f);

        assertThat(metrics.accuracy()).isEqualTo(0.8);
        assertThat(metrics.accuracyOfConfident()).isEqualTo(8 / 9.0);
    }

    @Test
    void cassetteSubjectsGoByNumberAndOthersAreDealtInTurn() {
        assertThat(Folds.of(List.of("SC00", "SC01", "SC03", "SC04"), 2, Folds.Rule.AUTO)
                        .subjects())
                .containsExactly(Set.of("SC00", "SC04"), Set.of("SC01", "SC03"));
        assertThat(Folds.of(List.of("ST00", "ST01", "ST03", "ST04"), 2, Folds.Rule.AUTO)
                        .subjects())
                .containsExactly(Set.of("ST00", "ST03"), Set.of("ST01", "ST04"));
        assertThat(Folds.leaveOneOut(List.of("a", "b", "c")).subjects())
                .containsExactly(Set.of("a"), Set.of("b"), Set.of("c"));
        assertThatThrownBy(() -> Folds.of(List.of("a", "b", "c"), 5, Folds.Rule.TURN))
                .hasMessageContaining("need 5 subjects");
    }

    /** Each epoch's probability of W is given, and the rest goes to N1. */
    private static Metrics metrics(byte[] stages, float... wake) {
        float[] probabilities = new float[5 * wake.length];
        for (int epoch = 0; epoch < wake.length; epoch++) {
            probabilities[5 * epoch] = wake[epoch];
            probabilities[5 * epoch + 1] = 1 - wake[epoch];
        }
        return new Scores(new Outcomes().add(stages, probabilities)).metrics();
    }
}
