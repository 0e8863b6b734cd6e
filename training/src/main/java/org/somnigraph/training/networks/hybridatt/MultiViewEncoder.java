package org.somnigraph.training.networks.hybridatt;

import java.util.ArrayList;
import java.util.List;
import org.somnigraph.training.layers.Dense;
import org.somnigraph.training.layers.FilterBank;
import org.somnigraph.training.networks.Design;
import org.somnigraph.training.presets.Settings;
import org.somnigraph.training.tensor.Scope;
import org.somnigraph.training.tensor.Tensor;

/** The two encoders of table 1, which turn epochs [epochs, channels, values] into views of the same size. */
final class MultiViewEncoder {
    private static final int[] LATER_WIDTHS = {3, 5};
    private static final int LATER_STAGES = 2;

    /** Fewer steps than this leave nothing for the first pool. */
    private static final int LEAST_STEPS = 4;

    private final MultiScaleConvolution first;
    private final MultiScaleConvolution later;
    private final int viewSize;
    private final boolean averageOverTime;

    MultiViewEncoder(Design design) {
        Settings settings = design.settings();
        if (design.width() / settings.count("first-stride") < LEAST_STEPS) {
            throw settings.invalid("first-stride", "at most a quarter of the epoch's " + design.width() + " values");
        }
        boolean batchNorm = settings.flag("batch-norm");
        first = new MultiScaleConvolution(
                settings.counts("first-widths"),
                settings.count("first-filters"),
                settings.count("first-stride"),
                batchNorm,
                FilterBank.wanted(settings));
        later = new MultiScaleConvolution(LATER_WIDTHS, settings.count("later-filters"), 1, batchNorm, false);
        viewSize = settings.count("view-size");
        averageOverTime = settings.choice("readout", "flatten", "mean").equals("mean");
    }

    /** Equation 1, as [epochs, channels, view]. Each channel has its own weights, and max-pooling keeps its peaks. */
    Tensor channelViews(Scope scope, Tensor epochs) {
        List<Tensor> views = new ArrayList<>();
        for (int channel = 0; channel < epochs.size(1); channel++) {
            Scope own = scope.in("channel" + channel);
            // ReLU commutes with a maximum, and costs less after it.
            Tensor maps = first.alongTime(own.in("conv1"), epochs.slice(1, channel, channel + 1))
                    .maxPool(6, 4, 1)
                    .relu();
            for (int stage = 0; stage < LATER_STAGES; stage++) {
                maps = later.alongTime(own.in("conv" + (stage + 2)), maps)
                        .maxPool(3, 2, 1)
                        .relu();
            }
            views.add(view(own, maps));
        }
        return Tensor.stack(views, 1);
    }

    /** Equation 2, as [epochs, view]. Average pooling keeps what the channels have in general. */
    Tensor globalView(Scope scope, Tensor epochs) {
        // The first kernels are one channel high, so they see each channel as a signal of its own.
        Tensor rows = first.alongTime(scope.in("conv1"), epochs.reshape(-1, 1, epochs.size(2)))
                .relu()
                .meanPool(6, 4, 1);
        Tensor maps =
                rows.reshape(-1, epochs.size(1), rows.size(1), rows.size(2)).transpose(1, 2);
        for (int stage = 0; stage < LATER_STAGES; stage++) {
            maps = later.acrossChannels(scope.in("conv" + (stage + 2)), maps).relu();
            Tensor pooled = maps.flatten(1, 2).meanPool(3, 2, 1);
            maps = pooled.reshape(-1, maps.size(1), maps.size(2), pooled.size(2));
        }
        // The last pool also spans all channels.
        return view(scope, maps.mean(2));
    }

    private Tensor view(Scope scope, Tensor maps) {
        return Dense.apply(scope.in("view"), averageOverTime ? maps.mean(2) : maps.flatten(1, 2), viewSize);
    }
}
