package org.somnigraph.training.data;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jtransforms.fft.DoubleFFT_1D;
import org.somnigraph.model.ModelInput;
import org.somnigraph.training.networks.graphsleepnet.GraphSleepNet;
import org.somnigraph.training.presets.Settings;
import org.somnigraph.training.tensor.Weights;

/** The phase-locking value of each pair of channels, from which GraphSleepNet can take a fixed adjacency. */
public final class PhaseLocking {
    private PhaseLocking() {}

    static boolean isWanted(Settings settings) {
        return "plv".equalsIgnoreCase(settings.values().get("adjacency"));
    }

    /** The mean over the training nights, as the network's fixed weight; nothing if they were read without it. */
    public static Weights prior(List<Night> training) {
        float[] mean = new float[training.get(0).phaseLocking().length];
        for (Night night : training) {
            for (int i = 0; i < mean.length; i++) {
                mean[i] += night.phaseLocking()[i] / training.size();
            }
        }
        int channels = (int) Math.sqrt(mean.length);
        Weights.Array array = new Weights.Array(new int[] {channels, channels}, mean);
        return channels == 0 ? Weights.NONE : new Weights(new TreeMap<>(Map.of(GraphSleepNet.PHASE_LOCKING, array)));
    }

    /** The mean over the given epochs of a night of waveforms. */
    static float[] of(ModelInput waveforms, int channels, int[] epochs) {
        float[] mean = new float[channels * channels];
        DoubleFFT_1D fft = new DoubleFFT_1D(waveforms.width());
        for (int epoch : epochs) {
            float[] values = ofEpoch(waveforms.features(new int[] {epoch}), channels, fft);
            for (int i = 0; i < mean.length; i++) {
                mean[i] += values[i] / epochs.length;
            }
        }
        return mean;
    }

    /** |mean of exp(i(φa − φb))| for [channels, samples], with phases from the analytic signal. */
    static float[] ofEpoch(float[] samples, int channels, DoubleFFT_1D fft) {
        int length = samples.length / channels;
        double[][] phasors = new double[channels][];
        for (int channel = 0; channel < channels; channel++) {
            phasors[channel] = phasors(samples, channel * length, length, fft);
        }
        float[] values = new float[channels * channels];
        for (int pair = 0; pair < values.length; pair++) {
            double[] a = phasors[pair / channels];
            double[] b = phasors[pair % channels];
            double real = 0;
            double imaginary = 0;
            for (int i = 0; i < a.length; i += 2) {
                real += a[i] * b[i] + a[i + 1] * b[i + 1];
                imaginary += a[i + 1] * b[i] - a[i] * b[i + 1];
            }
            values[pair] = (float) (Math.hypot(real, imaginary) / length);
        }
        return values;
    }

    /** The analytic signal at unit length, with real and imaginary parts in turn. */
    private static double[] phasors(float[] samples, int from, int length, DoubleFFT_1D fft) {
        double[] signal = new double[2 * length];
        for (int i = 0; i < length; i++) {
            signal[2 * i] = samples[from + i];
        }
        fft.complexForward(signal);
        signal[0] = 0;
        Arrays.fill(signal, 2 * ((length + 1) / 2), signal.length, 0);
        fft.complexInverse(signal, false);
        for (int i = 0; i < signal.length; i += 2) {
            double size = Math.max(Double.MIN_NORMAL, Math.sqrt(signal[i] * signal[i] + signal[i + 1] * signal[i + 1]));
            signal[i] /= size;
            signal[i + 1] /= size;
        }
        return signal;
    }
}
