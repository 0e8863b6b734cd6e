package org.somnigraph.training.layers;

import org.somnigraph.training.presets.Settings;
import org.somnigraph.training.tensor.Initial;

/**
 * First values that make a convolution over raw samples a bank of band-pass filters. Slow waves hold most of an EEG's
 * power, so random kernels all start out alike, and take many passes to find the faint fast rhythms.
 */
public final class FilterBank {
    /** Above 1, the centre frequencies lie closer together at the slow end, as the EEG's bands do. */
    private static final double CROWDING = 1.4;

    private FilterBank() {}

    /** What the setting {@code first-kernels} asks for: {@code band-pass} or {@code random}. */
    public static boolean wanted(Settings settings) {
        return settings.choice("first-kernels", "random", "band-pass").equals("band-pass");
    }

    /** For kernels [filters, inputs, width]: Hann-weighted waves of unit norm, from near 0 to near half the rate. */
    public static Initial of(int filters, int inputs, int width) {
        return of(filters, inputs, width, 0, 1);
    }

    /** The part of such a bank that lies between two shares of it. */
    public static Initial of(int filters, int inputs, int width, double from, double to) {
        return Initial.byPosition(position -> {
            int filter = position / (inputs * width);
            double time = position % width - (width - 1) / 2.0;
            double radiansPerSample = Math.PI * Math.pow(from + (to - from) * (filter + 0.5) / filters, CROWDING);
            double window = Math.pow(Math.cos(Math.PI * time / (width + 1)), 2);
            // Neighbouring filters are a quarter cycle apart, so that between them they answer to any phase.
            return window
                    * Math.cos(radiansPerSample * time + filter * Math.PI / 2)
                    * 4
                    / Math.sqrt(3.0 * inputs * (width + 1));
        });
    }
}
