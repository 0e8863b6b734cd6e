package org.somnigraph.features.scaling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.FloatBuffer;
import org.junit.jupiter.api.Test;

class LinearScalingTest {
    private static final boolean[] ALL_BUT_THE_LAST = {true, true, false};

    private static float[] scaled(Scaling scaling) {
        float[] night = {1, 2, 3, 4, 5, 6, 7, 8, 1000, -1000, 0, Float.NaN};
        return scaling.apply(FloatBuffer.wrap(night), 4, ALL_BUT_THE_LAST).array();
    }

    @Test
    void robustScalingUsesTheMedianAndQuartilesOfUsableEpochsAndClips() {
        assertThat(scaled(new LinearScaling.Robust(20)))
                .containsExactly(-1, -0.75f, -0.5f, -0.25f, 0, 0.25f, 0.5f, 0.75f, 20, -20, -1.25f, 0);
    }

    @Test
    void theMedianStepIsTakenWithinUsableEpochsAndIgnoresTheGain() {
        for (float gain : new float[] {1, 1024}) {
            float[] night = {0, 2 * gain, 100 * gain, 98 * gain, 0, 9000 * gain};
            assertThat(new LinearScaling.MedianStep(8)
                            .apply(FloatBuffer.wrap(night), 2, ALL_BUT_THE_LAST)
                            .array())
                    .containsExactly(-6.125f, -6, 0.125f, 0, -6.125f, 8);
        }
    }

    @Test
    void aZScoreUsesTheMeanAndDeviationOfUsableEpochs() {
        assertThat(scaled(new LinearScaling.ZScore(0))[7]).isCloseTo((float) (3.5 / Math.sqrt(5.25)), within(1e-6f));
    }

    @Test
    void microvoltsAreOnlyDivided() {
        assertThat(scaled(new LinearScaling.Microvolts(100, 5)))
                .startsWith(0.01f, 0.02f)
                .contains(5, -5);
    }
}
