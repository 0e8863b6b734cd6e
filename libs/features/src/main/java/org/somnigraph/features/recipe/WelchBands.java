package org.somnigraph.features.recipe;

import java.util.List;

/** {@code bands-5}: the natural logarithm of each band's power, from a median Welch density. */
public record WelchBands(int version, List<Band> bands) implements BandRecipe {
    public static final String NAME = "bands-5";
    public static final List<Band> STANDARD_BANDS =
            List.of(new Band(0.5, 4), new Band(4, 8), new Band(8, 12), new Band(12, 16), new Band(16, 30));

    public WelchBands {
        version = Recipes.checkedVersion(version);
        bands = Recipes.checkedBands(bands, STANDARD_BANDS, 2.0 / WelchDensity.WINDOW_SECONDS);
    }

    public WelchBands(List<Band> bands) {
        this(1, bands);
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public double logDensity(int band, float value) {
        return value - Math.log(bands.get(band).highHz() - bands.get(band).lowHz());
    }

    @Override
    public Transform transform(double rateHz, double maxHz) {
        WelchDensity welch = new WelchDensity(rateHz, minimumRateHz(maxHz) / 2);
        return trace -> {
            float[] values = new float[trace.epochs() * bands.size()];
            WelchDensity.Workspace workspace = welch.newWorkspace();
            for (int epoch = 0; epoch < trace.epochs(); epoch++) {
                float[] density = welch.estimate(trace.samples(), trace.start(epoch), workspace);
                for (int index = 0; index < bands.size(); index++) {
                    Band band = bands.get(index);
                    values[epoch * bands.size() + index] =
                            band.fitsBelow(maxHz) ? Recipes.log(welch.integrate(density, band)) : Float.NaN;
                }
            }
            return values;
        };
    }
}
