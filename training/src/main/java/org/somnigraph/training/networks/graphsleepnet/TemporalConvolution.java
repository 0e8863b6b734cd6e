package org.somnigraph.training.networks.graphsleepnet;

import java.util.stream.IntStream;
import org.somnigraph.training.layers.Dense;
import org.somnigraph.training.tensor.Scope;
import org.somnigraph.training.tensor.Tensor;

/** Equation 6: ReLU(Φ ∗ ReLU(x)) along a window's epochs, with one kernel for all channels. */
final class TemporalConvolution {
    private TemporalConvolution() {}

    /** [windows, epochs, channels, n] to [windows, epochs, channels, filters], with zeros beyond the window's ends. */
    static Tensor apply(Scope scope, Tensor input, int filters, int width) {
        // For five epochs, one product over shifted copies is much faster than a convolution kernel.
        Tensor padded = input.relu().pad(1, width / 2, width / 2);
        Tensor shifted = Tensor.concat(
                IntStream.range(0, width)
                        .mapToObj(tap -> padded.slice(1, tap, tap + input.size(1)))
                        .toList(),
                3);
        return Dense.apply(scope, shifted, filters).relu();
    }
}
