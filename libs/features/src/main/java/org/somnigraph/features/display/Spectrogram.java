package org.somnigraph.features.display;

import java.util.List;
import java.util.stream.IntStream;
import org.somnigraph.features.FeatureExtractor;
import org.somnigraph.features.SignalSource;
import org.somnigraph.features.montage.Channel;
import org.somnigraph.features.quality.Defect;
import org.somnigraph.features.recipe.Band;
import org.somnigraph.features.recipe.Recipe;
import org.somnigraph.features.recipe.WelchBands;

/**
 * A night's power density for display.
 *
 * @param levels {@code [epochs, bins]}, unsigned: 0 in a gap or a flat epoch, else 1 at {@code lowDecibels} or below to
 *     255 at {@code highDecibels} or above
 * @param binHz bin {@code i} covers {@code i * binHz} to {@code (i + 1) * binHz}
 */
public record Spectrogram(int epochs, int bins, double binHz, double lowDecibels, double highDecibels, byte[] levels) {
    private static final double BIN_HZ = 0.5;
    private static final double TOP_HZ = 30;
    private static final double DECIBELS_PER_NEPER = 10 / Math.log(10);

    /** Up to 30 Hz, or as far as the channel's rate reaches. The levels span the night's own range. */
    public static Spectrogram of(SignalSource source, Channel channel) {
        double rateHz = source.layout().signals().get(channel.signal()).rateHz();
        int bins = (int) Math.max(1, Math.min(TOP_HZ, rateHz / 2) / BIN_HZ);
        Recipe recipe = new WelchBands(IntStream.range(0, bins)
                .mapToObj(bin -> new Band(bin * BIN_HZ, (bin + 1) * BIN_HZ))
                .toList());
        int epochs = source.layout().epochs();
        float[] decibels = new float[epochs * bins];
        Channel whole = new Channel(channel.role(), channel.label(), channel.signal(), channel.reference(), false, 0);
        new FeatureExtractor(source).extract(recipe, List.of(whole), block -> {
            for (int i = 0; i < block.values().length; i++) {
                byte defects = block.quality()[i / bins];
                decibels[block.firstEpoch() * bins + i] = Defect.GAP.isIn(defects) || Defect.FLAT.isIn(defects)
                        ? Float.NaN
                        : (float) ((block.values()[i] - Math.log(BIN_HZ)) * DECIBELS_PER_NEPER);
            }
        });
        return quantised(epochs, bins, decibels);
    }

    private static Spectrogram quantised(int epochs, int bins, float[] decibels) {
        double[] known = IntStream.range(0, decibels.length)
                .mapToDouble(i -> decibels[i])
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        double low = known.length == 0 ? 0 : known[(int) (known.length * 0.025)];
        double high = Math.max(low + 1, known.length == 0 ? 0 : known[(int) (known.length * 0.99)]);
        byte[] levels = new byte[decibels.length];
        for (int i = 0; i < levels.length; i++) {
            double share = Math.max(0, Math.min(1, (decibels[i] - low) / (high - low)));
            levels[i] = Double.isNaN(share) ? 0 : (byte) (1 + Math.round(254 * share));
        }
        return new Spectrogram(epochs, bins, BIN_HZ, low, high, levels);
    }
}
