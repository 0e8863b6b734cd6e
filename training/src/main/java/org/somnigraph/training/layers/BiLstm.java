package org.somnigraph.training.layers;

import org.somnigraph.training.tensor.Scope;
import org.somnigraph.training.tensor.Tensor;

/** One bidirectional LSTM layer: [batch, steps, in] to [batch, steps, 2 × hidden]. */
public final class BiLstm {
    private static final Gates GATES = new Gates(4);

    private BiLstm() {}

    public static Tensor apply(Scope scope, Tensor input, int hidden) {
        return input.biLstm(
                GATES.weights(scope.in("forward"), input, hidden), GATES.weights(scope.in("backward"), input, hidden));
    }
}
