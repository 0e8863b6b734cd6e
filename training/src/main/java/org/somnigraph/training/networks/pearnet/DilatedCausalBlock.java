package org.somnigraph.training.networks.pearnet;

import java.util.List;
import org.somnigraph.training.layers.Dense;
import org.somnigraph.training.tensor.Scope;
import org.somnigraph.training.tensor.Tensor;

/** A residual block of the temporal convolutional network (equations 3 and 4), over [epochs, segments, features]. */
final class DilatedCausalBlock {
    private DilatedCausalBlock() {}

    static Tensor apply(Scope scope, Tensor nodes, int dilation, double dropout) {
        Tensor first =
                scope.dropout(convolve(scope.in("conv1"), nodes, dilation).relu(), dropout);
        Tensor second =
                scope.dropout(convolve(scope.in("conv2"), first, dilation).relu(), dropout);
        return nodes.plus(second).relu();
    }

    /** Equation 4 with k = 2: D(h) = f(0)·O(h) + f(1)·O(h − d), where O is 0 before the first segment. */
    static Tensor convolve(Scope scope, Tensor nodes, int dilation) {
        Tensor earlier = nodes.pad(1, dilation, 0).slice(1, 0, nodes.size(1));
        return Dense.apply(scope, Tensor.concat(List.of(nodes, earlier), 2), nodes.size(2));
    }
}
