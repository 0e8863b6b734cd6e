package org.somnigraph.features.scaling;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.somnigraph.features.StrictJson;

/**
 * Makes log band powers independent of a channel's gain and, as far as can be, of the night's make-up.
 *
 * <p>An epoch becomes several rows of one value for each band: first its spectrum's shape (the log powers less their
 * mean), then its distance from each of the night's anchors. A median would follow the wake that is added to a night,
 * so the anchors are outer {@code quantiles}, and a mean spectrum in which wake has next to no weight. All values are
 * halved, and clipped to ±{@value #CLIP}.
 *
 * @param sleepContrast a factor for each band; an epoch's weight in the last anchor is the exponential of its log
 *     powers times these. Empty for no such anchor
 * @param sleepClock whether three more values say where in the night's sleep the epoch lies, by those weights: the
 *     share that has passed, from -1 to 1, and the logarithms of how much lies before and after it
 */
public record BandScaling(List<Double> quantiles, List<Double> sleepContrast, boolean sleepClock) implements Scaling {
    /** For {@code bands-5}. Its last anchor favours sigma over beta, which is to say N2 and N3. */
    public static final BandScaling STANDARD =
            new BandScaling(List.of(0.05, 0.95), List.of(0.0, 0.0, 0.0, 2.0, -2.0), true);

    private static final float CLIP = 5;
    private static final int CLOCK_VALUES = 3;

    /** Brings the logarithm of a night's summed weights to about 2. */
    private static final double CLOCK_DIVISOR = 3;

    /** No epoch weighs more than this quantile of them does, so that an artefact cannot become the anchor. */
    private static final double HEAVIEST = 0.97;

    public BandScaling {
        StrictJson.require(
                quantiles != null && quantiles.stream().allMatch(share -> share != null && share >= 0 && share <= 1),
                "quantiles must be a list of numbers from 0 to 1");
        StrictJson.require(
                sleepContrast == null || sleepContrast.stream().allMatch(factor -> factor != null),
                "sleepContrast must be a list of numbers");
        quantiles = List.copyOf(quantiles);
        sleepContrast = sleepContrast == null ? List.of() : List.copyOf(sleepContrast);
    }

    @Override
    public int scaledWidth(int width) {
        return width * (1 + quantiles.size() + (sleepContrast.isEmpty() ? 0 : 1)) + (sleepClock ? CLOCK_VALUES : 0);
    }

    /** A band that the channel lacks is NaN, and gives zeros; so does an anchor that needs such a band. */
    @Override
    public FloatBuffer apply(FloatBuffer night, int bands, boolean[] usable) {
        int width = scaledWidth(bands);
        float[] scaled = new float[usable.length * width];
        int[] epochs =
                IntStream.range(0, usable.length).filter(epoch -> usable[epoch]).toArray();
        if (epochs.length == 0) {
            return FloatBuffer.wrap(scaled);
        }
        float[][] powers = new float[bands][epochs.length];
        for (int i = 0; i < epochs.length; i++) {
            for (int band = 0; band < bands; band++) {
                powers[band][i] = night.get(epochs[i] * bands + band);
            }
        }
        float[] levels = levels(powers);
        double[] weights = sleepWeights(powers);
        for (int band = 0; band < bands; band++) {
            float[] power = powers[band];
            if (Float.isNaN(power[0])) {
                continue;
            }
            for (int i = 0; i < epochs.length; i++) {
                scaled[epochs[i] * width + band] = bounded(power[i] - levels[i]);
            }
            int column = band;
            for (float anchor : anchors(power, weights)) {
                column += bands;
                for (int i = 0; i < epochs.length; i++) {
                    scaled[epochs[i] * width + column] = bounded(power[i] - anchor);
                }
            }
        }
        if (sleepClock) {
            writeClock(weights, epochs, scaled, width);
        }
        return FloatBuffer.wrap(scaled);
    }

    /** A clock that runs only during sleep, so that wake before the night does not move it. */
    private static void writeClock(double[] weights, int[] epochs, float[] scaled, int width) {
        double total = Arrays.stream(weights).sum();
        double passed = 0;
        for (int i = 0; i < weights.length; i++) {
            passed += weights[i];
            int at = (epochs[i] + 1) * width - CLOCK_VALUES;
            scaled[at] = (float) (2 * passed / total - 1);
            scaled[at + 1] = (float) (Math.log(1 + passed) / CLOCK_DIVISOR - 1);
            scaled[at + 2] = (float) (Math.log(1 + Math.max(0, total - passed)) / CLOCK_DIVISOR - 1);
        }
    }

    private List<Float> anchors(float[] power, double[] weights) {
        List<Float> anchors = new ArrayList<>();
        quantiles.forEach(share -> anchors.add(quantile(power, share)));
        if (weights.length > 0) {
            double sum = 0;
            double total = 0;
            for (int i = 0; i < power.length; i++) {
                sum += weights[i] * power[i];
                total += weights[i];
            }
            anchors.add((float) (sum / total));
        }
        return anchors;
    }

    /** Each epoch's mean over the bands that the channel has. */
    private static float[] levels(float[][] powers) {
        float[] levels = new float[powers[0].length];
        int present = 0;
        for (float[] power : powers) {
            if (!Float.isNaN(power[0])) {
                present++;
                for (int i = 0; i < levels.length; i++) {
                    levels[i] += (power[i] - levels[i]) / present;
                }
            }
        }
        return levels;
    }

    /** Each epoch's weight in the last anchor; none when there is no such anchor, or the channel lacks a band for it. */
    private double[] sleepWeights(float[][] powers) {
        float[] contrast = new float[powers[0].length];
        for (int band = 0; band < Math.min(powers.length, sleepContrast.size()); band++) {
            float factor = sleepContrast.get(band).floatValue();
            for (int i = 0; factor != 0 && i < contrast.length; i++) {
                contrast[i] += factor * powers[band][i];
            }
        }
        if (sleepContrast.isEmpty() || Float.isNaN(contrast[0])) {
            return new double[0];
        }
        float highest = quantile(contrast, HEAVIEST);
        double[] weights = new double[contrast.length];
        for (int i = 0; i < weights.length; i++) {
            weights[i] = Math.exp(Math.min(0, contrast[i] - highest));
        }
        return weights;
    }

    private static float bounded(float distance) {
        float half = distance / 2;
        if (half >= -CLIP && half <= CLIP) {
            return half;
        }
        return Float.isNaN(half) ? 0 : Math.copySign(CLIP, half);
    }

    /** The value of the nearest rank, by Hoare's selection: training scales a night anew for every view of it. */
    private static float quantile(float[] unordered, double share) {
        float[] values = unordered.clone();
        int rank = (int) Math.round(share * (values.length - 1));
        int low = 0;
        int high = values.length - 1;
        while (low < high) {
            float pivot = values[rank];
            int left = low;
            int right = high;
            while (left <= right) {
                while (values[left] < pivot) {
                    left++;
                }
                while (values[right] > pivot) {
                    right--;
                }
                if (left <= right) {
                    float swapped = values[left];
                    values[left++] = values[right];
                    values[right--] = swapped;
                }
            }
            low = right < rank ? left : low;
            high = rank < left ? right : high;
        }
        return values[rank];
    }
}
