package org.somnigraph.features.scaling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BandScalingTest {
    private static final int BANDS = 5;
    private static final int WIDTH = 23;

    @Test
    void anEpochBecomesItsShapeAndItsDistanceFromEachAnchor() {
        BandScaling scaling = new BandScaling(List.of(0.0), List.of(Math.log(3), 0.0), false);

        // The lowest powers are (0, 2). The second epoch weighs three times the first, so the mean is (0.75, 3.5).
        assertThat(scale(scaling, new float[] {0, 2, 1, 4}, 2))
                .containsExactly(
                        new float[] {-0.5f, 0.5f, 0, 0, -0.375f, -0.75f, -0.75f, 0.75f, 0.5f, 1, 0.125f, 0.25f},
                        within(1e-6f));
    }

    @Test
    void theClockAdvancesByEachEpochsWeight() {
        BandScaling scaling = new BandScaling(List.of(), List.of(Math.log(4)), true);

        // The weights are 1/4 and 1, so a fifth of the sleep has passed with the first epoch.
        assertThat(Arrays.copyOfRange(scale(scaling, new float[] {0, 1}, 1), 2, 5))
                .containsExactly(
                        new float[] {-0.6f, (float) Math.log(1.25) / 3 - 1, (float) Math.log(2) / 3 - 1},
                        within(1e-6f));
    }

    @Test
    void quantilesAreThoseOfASortedCopyEvenWithTies() {
        Random random = new Random(1);
        for (int epochs = 1; epochs < 200; epochs++) {
            float[] night = new float[epochs];
            for (int i = 0; i < epochs; i++) {
                night[i] = random.nextInt(40) / 8f;
            }
            double share = random.nextDouble();
            float[] sorted = night.clone();
            Arrays.sort(sorted);

            assertThat(scale(new BandScaling(List.of(share), List.of(), false), night, 1)[1])
                    .isEqualTo((night[0] - sorted[(int) Math.round(share * (epochs - 1))]) / 2);
        }
    }

    @Test
    void aChannelsGainChangesNothing() {
        float[] night = sleep(300);
        float[] louder = night.clone();
        for (int i = 0; i < louder.length; i++) {
            louder[i] += (float) Math.log(1e6);
        }

        assertThat(scale(BandScaling.STANDARD, louder, BANDS))
                .containsExactly(scale(BandScaling.STANDARD, night, BANDS), within(1e-5f));
    }

    @Test
    void twiceAsMuchWakeAsSleepHardlyMovesTheLastAnchor() {
        float[] night = sleep(300);
        float[] longer = Arrays.copyOf(night, 3 * night.length);
        for (int i = night.length; i < longer.length; i++) {
            longer[i] = i % BANDS == BANDS - 1 ? 3 : 1;
        }

        assertThat(Arrays.copyOfRange(scale(BandScaling.STANDARD, longer, BANDS), 15, 20))
                .containsExactly(Arrays.copyOfRange(scale(BandScaling.STANDARD, night, BANDS), 15, 20), within(0.06f));
    }

    @Test
    void deadEpochsGiveZerosAndLeaveTheRestAlone() {
        float[] night = sleep(50);
        float[] damaged = Arrays.copyOf(night, night.length + BANDS);
        Arrays.fill(damaged, night.length, damaged.length, -80);
        boolean[] usable = new boolean[51];
        Arrays.fill(usable, 0, 50, true);

        assertThat(BandScaling.STANDARD
                        .apply(FloatBuffer.wrap(damaged), BANDS, usable)
                        .array())
                .containsExactly(Arrays.copyOf(scale(BandScaling.STANDARD, night, BANDS), 51 * WIDTH));
    }

    @Test
    void aMissingBandGivesZerosAndSoDoesTheAnchorThatNeedsIt() {
        float[] night = sleep(50);
        for (int i = BANDS - 1; i < night.length; i += BANDS) {
            night[i] = Float.NaN;
        }

        float[] scaled = scale(BandScaling.STANDARD, night, BANDS);

        for (int column = 0; column < WIDTH; column++) {
            assertThat(scaled[column] == 0).isEqualTo(column % BANDS == BANDS - 1 || column >= 15);
        }
    }

    private static float[] sleep(int epochs) {
        Random random = new Random(2);
        float[] night = new float[epochs * BANDS];
        for (int i = 0; i < night.length; i++) {
            night[i] = (float) (0.3 * random.nextGaussian()) - i % BANDS;
        }
        return night;
    }

    private static float[] scale(BandScaling scaling, float[] night, int bands) {
        boolean[] usable = new boolean[night.length / bands];
        Arrays.fill(usable, true);
        return scaling.apply(FloatBuffer.wrap(night), bands, usable).array();
    }
}
