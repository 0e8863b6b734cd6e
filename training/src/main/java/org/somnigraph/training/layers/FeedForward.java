package org.somnigraph.training.layers;

import org.somnigraph.training.tensor.Scope;
import org.somnigraph.training.tensor.Tensor;

/** A transformer's position-wise network, with its layer norm before it and its residual connection around it. */
public final class FeedForward {
    private FeedForward() {}

    public static Tensor apply(Scope scope, Tensor input, int hidden, double dropout) {
        Tensor inner = Dense.apply(scope.in("in"), Norms.layer(scope.in("norm"), input), hidden)
                .relu();
        return input.plus(scope.dropout(Dense.apply(scope.in("out"), inner, input.size(-1)), dropout));
    }
}
