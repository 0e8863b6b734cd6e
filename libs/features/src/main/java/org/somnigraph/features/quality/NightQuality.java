package org.somnigraph.features.quality;

import java.nio.FloatBuffer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.somnigraph.features.montage.Role;
import org.somnigraph.features.recipe.BandRecipe;
import org.somnigraph.features.recipe.Recipe;

/** Finds the disconnections that show only against the rest of the night. */
public final class NightQuality {
    /** Deep sleep and quiet wake differ by a factor of about ten at most, with the median between them. */
    private static final double QUIET = Math.log(20);

    private static final double LOUD = Math.log(30);

    /** The spread of log densities within which a spectrum counts as an amplifier's white noise. */
    private static final double WHITE_SPREAD = 0.7;

    private static final int FEWEST_BANDS = 4;

    /** A movement can be as loud or as white as a loose electrode, but seldom for three minutes. */
    private static final int LASTING_EPOCHS = 6;

    private NightQuality() {}

    /**
     * Adds {@link Defect#DISCONNECTED} to {@code quality} where the channel is far quieter than its night, or lastingly
     * far louder or white.
     *
     * @param values the channel's features, {@code [epochs, width]}
     */
    public static void markDisconnections(Recipe recipe, Role role, FloatBuffer values, byte[] quality) {
        double[] amplitudes = new double[quality.length];
        boolean[] white = new boolean[quality.length];
        float[] row = new float[recipe.width()];
        for (int epoch = 0; epoch < quality.length; epoch++) {
            values.get(epoch * row.length, row);
            amplitudes[epoch] = recipe.logAmplitude(row);
            white[epoch] = role != Role.EMG && recipe instanceof BandRecipe bands && isWhite(bands, row);
        }
        markRuns(quality, LASTING_EPOCHS, epoch -> white[epoch]);
        double[] usable = IntStream.range(0, quality.length)
                .filter(epoch -> Defect.isUsable(quality[epoch]))
                .mapToDouble(epoch -> amplitudes[epoch])
                .sorted()
                .toArray();
        if (usable.length > 0 && role != Role.EMG) {
            double median = usable[usable.length / 2];
            markRuns(quality, 1, epoch -> amplitudes[epoch] < median - QUIET);
            markRuns(quality, LASTING_EPOCHS, epoch -> amplitudes[epoch] > median + LOUD);
        }
    }

    private static boolean isWhite(BandRecipe recipe, float[] row) {
        double lowest = Double.POSITIVE_INFINITY;
        double highest = Double.NEGATIVE_INFINITY;
        int bands = 0;
        for (int band = 0; band < row.length; band++) {
            if (!Float.isNaN(row[band])) {
                double density = recipe.logDensity(band, row[band]);
                lowest = Math.min(lowest, density);
                highest = Math.max(highest, density);
                bands++;
            }
        }
        return bands >= FEWEST_BANDS && highest - lowest < WHITE_SPREAD;
    }

    private static void markRuns(byte[] quality, int shortest, IntPredicate suspect) {
        int start = 0;
        for (int epoch = 0; epoch <= quality.length; epoch++) {
            if (epoch == quality.length || !Defect.isUsable(quality[epoch]) || !suspect.test(epoch)) {
                for (int marked = start; epoch - start >= shortest && marked < epoch; marked++) {
                    quality[marked] |= (byte) Defect.DISCONNECTED.bit();
                }
                start = epoch + 1;
            }
        }
    }
}
