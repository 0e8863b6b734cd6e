package org.somnigraph.training.layers;

import org.somnigraph.training.tensor.Initial;
import org.somnigraph.training.tensor.Scope;
import org.somnigraph.training.tensor.Tensor;

/** A fully connected layer over the last axis. */
public final class Dense {
    private Dense() {}

    public static Tensor apply(Scope scope, Tensor input, int outputs) {
        Tensor bias = scope.parameter("bias", Initial.fanIn(input.size(-1)), outputs);
        return input.linear(weight(scope, input, outputs), bias);
    }

    public static Tensor withoutBias(Scope scope, Tensor input, int outputs) {
        return input.linear(weight(scope, input, outputs));
    }

    private static Tensor weight(Scope scope, Tensor input, int outputs) {
        return scope.parameter("weight", Initial.fanIn(input.size(-1)), outputs, input.size(-1));
    }
}
