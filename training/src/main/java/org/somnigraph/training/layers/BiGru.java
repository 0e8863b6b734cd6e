package org.somnigraph.training.layers;

import org.somnigraph.training.tensor.Scope;
import org.somnigraph.training.tensor.Tensor;

/** One bidirectional GRU layer: [batch, steps, in] to [batch, steps, 2 × hidden]. */
public final class BiGru {
    private static final Gates GATES = new Gates(3);

    private BiGru() {}

    public static Tensor apply(Scope scope, Tensor input, int hidden) {
        return input.biGru(
                GATES.weights(scope.in("forward"), input, hidden), GATES.weights(scope.in("backward"), input, hidden));
    }
}
