package org.somnigraph.training.augmentation;

import java.nio.FloatBuffer;
import java.util.random.RandomGenerator;
import org.somnigraph.training.data.Night;
import org.somnigraph.training.data.Trace;

/** What another lab's electrodes, filters and patients do to log band powers. */
public final class LabShift {
    /** Deviations: of the slope at the outer bands, each band's offset, and the log of two stretches. */
    private static final double TILT = 0.35;

    private static final double OFFSET = 0.2;
    private static final double CONTRAST = 0.15;
    private static final double BAND_CONTRAST = 0.08;

    private LabShift() {}

    /** Tilts each channel's spectrum, and stretches it about the night's mean. */
    public static Night apply(Night night, RandomGenerator random) {
        // Channels of one recording share a patient and an amplifier, so half of the variance is common to them.
        double sharedTilt = random.nextGaussian();
        double sharedContrast = random.nextGaussian();
        return night.map(trace -> shift(
                trace,
                TILT * (sharedTilt + random.nextGaussian()) / Math.sqrt(2),
                CONTRAST * (sharedContrast + random.nextGaussian()) / Math.sqrt(2),
                random));
    }

    private static Trace shift(Trace trace, double tilt, double logContrast, RandomGenerator random) {
        int bands = trace.width();
        float[] values = trace.copy();
        for (int band = 0; band < bands; band++) {
            double mean = mean(values, trace.usable(), band, bands);
            double offset = tilt * (2.0 * band / Math.max(1, bands - 1) - 1) + OFFSET * random.nextGaussian();
            double stretch = Math.exp(logContrast + BAND_CONTRAST * random.nextGaussian());
            for (int i = band; i < values.length; i += bands) {
                values[i] = (float) (mean + offset + stretch * (values[i] - mean));
            }
        }
        return new Trace(FloatBuffer.wrap(values), trace.usable());
    }

    private static double mean(float[] values, boolean[] usable, int band, int bands) {
        double sum = 0;
        int count = 0;
        for (int epoch = 0; epoch < usable.length; epoch++) {
            if (usable[epoch]) {
                sum += values[epoch * bands + band];
                count++;
            }
        }
        return sum / Math.max(1, count);
    }
}
