package org.somnigraph.training.layers;

import org.somnigraph.training.tensor.GruWeights;
import org.somnigraph.training.tensor.Initial;
import org.somnigraph.training.tensor.Scope;
import org.somnigraph.training.tensor.Tensor;

/** One bidirectional GRU layer: [batch, steps, in] to [batch, steps, 2 × hidden]. */
public final class BiGru {
    private BiGru() {}

    public static Tensor apply(Scope scope, Tensor input, int hidden) {
        int inputs = input.size(-1);
        return input.biGru(
                direction(scope.in("forward"), inputs, hidden), direction(scope.in("backward"), inputs, hidden));
    }

    private static GruWeights direction(Scope scope, int inputs, int hidden) {
        Initial initial = Initial.fanIn(hidden);
        return new GruWeights(
                scope.parameter("input", initial, 3 * hidden, inputs),
                scope.parameter("hidden", initial, 3 * hidden, hidden),
                scope.parameter("inputBias", initial, 3 * hidden),
                scope.parameter("hiddenBias", initial, 3 * hidden));
    }
}
