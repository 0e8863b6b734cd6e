package org.somnigraph.features.quality;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Measures the share of a signal's power that lies at 50 or 60 Hz. */
final class MainsMeter {
    private static final int[] MAINS_HZ = {50, 60};

    /** Short enough that a grid's drift of 0.1 Hz costs nothing, and a whole number of cycles at both frequencies. */
    private static final double PROBE_SECONDS = 0.5;

    private final int probeLength;
    private final List<double[][]> waves = new ArrayList<>();

    MainsMeter(double rateHz) {
        probeLength = (int) Math.round(PROBE_SECONDS * rateHz);
        for (int hz : MAINS_HZ) {
            if (rateHz > 2 * hz + 2) {
                double[][] wave = new double[2][probeLength];
                Arrays.setAll(wave[0], n -> Math.cos(2 * Math.PI * hz * n / rateHz));
                Arrays.setAll(wave[1], n -> Math.sin(2 * Math.PI * hz * n / rateHz));
                waves.add(wave);
            }
        }
    }

    /** The median of three probes spread over the epoch; 0 when the rate is too low to show mains. */
    double share(float[] samples, int from, int length) {
        if (waves.isEmpty()) {
            return 0;
        }
        double[] shares = new double[3];
        Arrays.setAll(shares, probe -> probe(samples, from + length * (2 * probe + 1) / 6));
        Arrays.sort(shares);
        return shares[1];
    }

    private double probe(float[] samples, int from) {
        double mean = 0;
        for (int n = 0; n < probeLength; n++) {
            mean += samples[from + n];
        }
        mean /= probeLength;
        double strongest = 0;
        for (double[][] wave : waves) {
            double real = 0;
            double imaginary = 0;
            double energy = 0;
            for (int n = 0; n < probeLength; n++) {
                double sample = samples[from + n] - mean;
                real += sample * wave[0][n];
                imaginary += sample * wave[1][n];
                energy += sample * sample;
            }
            if (energy > 0) {
                strongest = Math.max(strongest, 2 * (real * real + imaginary * imaginary) / (probeLength * energy));
            }
        }
        return strongest;
    }
}
