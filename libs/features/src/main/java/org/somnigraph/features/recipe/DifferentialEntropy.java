package org.somnigraph.features.recipe;

import java.util.Arrays;
import java.util.List;
import org.jtransforms.fft.DoubleFFT_1D;
import org.somnigraph.features.RecordingLayout;

/**
 * {@code de-9}: log2(100 E), where E is the mean squared magnitude in a band of the Hann-weighted epoch's unscaled FFT.
 *
 * <p>The bins of a band sit one below its nominal edges, as they do in the features GraphSleepNet was published with.
 */
public record DifferentialEntropy(int version, List<Band> bands) implements BandRecipe {
    public static final String NAME = "de-9";
    public static final List<Band> STANDARD_BANDS = List.of(
            new Band(0.5, 4),
            new Band(2, 6),
            new Band(4, 8),
            new Band(6, 11),
            new Band(8, 14),
            new Band(11, 22),
            new Band(14, 31),
            new Band(22, 40),
            new Band(31, 50));

    private static final Plans<DoubleFFT_1D> PLANS = new Plans<>(DoubleFFT_1D::new);
    private static final float LN_2 = (float) Math.log(2);

    public DifferentialEntropy {
        version = Recipes.checkedVersion(version);
        bands = Recipes.checkedBands(bands, STANDARD_BANDS, 0.1);
    }

    public DifferentialEntropy(List<Band> bands) {
        this(1, bands);
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public double logDensity(int band, float value) {
        return value * LN_2;
    }

    @Override
    public Transform transform(double rateHz, double maxHz) {
        int length = Trace.samplesPerEpoch(rateHz);
        DoubleFFT_1D fft = PLANS.forLength(length);
        double[] window = new double[length];
        Arrays.setAll(window, n -> 0.5 - 0.5 * Math.cos(2 * Math.PI * (n + 1) / (length + 1)));
        return trace -> {
            float[] values = new float[trace.epochs() * bands.size()];
            double[] spectrum = new double[length];
            for (int epoch = 0; epoch < trace.epochs(); epoch++) {
                int from = trace.start(epoch);
                for (int n = 0; n < length; n++) {
                    spectrum[n] = trace.samples()[from + n] * window[n];
                }
                fft.realForward(spectrum);
                for (int index = 0; index < bands.size(); index++) {
                    Band band = bands.get(index);
                    values[epoch * bands.size() + index] =
                            band.fitsBelow(maxHz) ? Recipes.log(100 * meanPower(spectrum, band)) / LN_2 : Float.NaN;
                }
            }
            return values;
        };
    }

    private static double meanPower(double[] spectrum, Band band) {
        int first = Math.max(0, bin(band.lowHz()));
        int last = Math.min(spectrum.length / 2 - 1, bin(band.highHz()));
        double sum = 0;
        for (int bin = first; bin <= last; bin++) {
            double imaginary = bin == 0 ? 0 : spectrum[2 * bin + 1];
            sum += spectrum[2 * bin] * spectrum[2 * bin] + imaginary * imaginary;
        }
        return sum / (last - first + 1);
    }

    private static int bin(double hz) {
        return (int) (RecordingLayout.EPOCH_SECONDS * hz + 1e-9) - 1;
    }
}
