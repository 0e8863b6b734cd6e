package org.somnigraph.features.scaling;

import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.somnigraph.features.StrictJson;

/**
 * Makes log band powers independent of a channel's gain and, as far as can be, of the night's make-up.
 *
 * <p>An epoch becomes its log relative powers, then its log powers less each of the night's {@code quantiles}. Outer
 * quantiles move little when wake is added to a night, where a median would follow it.
 */
public record BandScaling(List<Double> quantiles) implements Scaling {
    public BandScaling {
        StrictJson.require(
                quantiles != null && quantiles.stream().allMatch(share -> share != null && share >= 0 && share <= 1),
                "quantiles must be a list of numbers from 0 to 1");
        quantiles = List.copyOf(quantiles);
    }

    @Override
    public int scaledWidth(int width) {
        return width * (1 + quantiles.size());
    }

    @Override
    public FloatBuffer apply(FloatBuffer night, int width, boolean[] usable) {
        float[] values = new float[usable.length * width];
        night.get(0, values);
        return FloatBuffer.wrap(scale(values, width, usable));
    }

    /** Scales {@code [epochs, bands]}. A band that the channel lacks is NaN, and gives zeros. */
    public float[] scale(float[] night, int bands, boolean[] usable) {
        int width = scaledWidth(bands);
        int[] epochs =
                IntStream.range(0, usable.length).filter(epoch -> usable[epoch]).toArray();
        float[] scaled = new float[usable.length * width];
        float[] total = new float[usable.length];
        for (int epoch : epochs) {
            double power = 0;
            for (int band = 0; band < bands; band++) {
                power += Float.isNaN(night[epoch * bands + band]) ? 0 : Math.exp(night[epoch * bands + band]);
            }
            total[epoch] = (float) Math.log(power);
        }
        float[] sorted = new float[epochs.length];
        for (int band = 0; band < bands && epochs.length > 0; band++) {
            if (Float.isNaN(night[epochs[0] * bands + band])) {
                continue;
            }
            for (int i = 0; i < epochs.length; i++) {
                sorted[i] = night[epochs[i] * bands + band];
                scaled[epochs[i] * width + band] = sorted[i] - total[epochs[i]];
            }
            Arrays.sort(sorted);
            for (int index = 0; index < quantiles.size(); index++) {
                float anchor = sorted[(int) Math.round(quantiles.get(index) * (sorted.length - 1))];
                for (int epoch : epochs) {
                    scaled[epoch * width + (index + 1) * bands + band] = night[epoch * bands + band] - anchor;
                }
            }
        }
        return scaled;
    }
}
