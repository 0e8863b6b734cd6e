package org.somnigraph.training.layers;

import org.somnigraph.training.tensor.Initial;
import org.somnigraph.training.tensor.Scope;
import org.somnigraph.training.tensor.Sliding;
import org.somnigraph.training.tensor.Tensor;

/** A convolution along the last axis of [batch, channels, length]. */
public final class Conv1d {
    private Conv1d() {}

    public static Tensor apply(Scope scope, Tensor input, int filters, int width, Sliding sliding) {
        Tensor bias = scope.parameter("bias", Initial.fanIn(input.size(1) * width), filters);
        return input.convolve(kernel(scope, input, filters, width), bias, sliding);
    }

    /** With batch norm after it, whose shift takes the place of a bias. */
    public static Tensor normalised(Scope scope, Tensor input, int filters, int width, Sliding sliding) {
        Tensor noBias = scope.constant(new float[filters], filters);
        return Norms.batch(scope.in("norm"), input.convolve(kernel(scope, input, filters, width), noBias, sliding));
    }

    private static Tensor kernel(Scope scope, Tensor input, int filters, int width) {
        return scope.parameter("weight", Initial.fanIn(input.size(1) * width), filters, input.size(1), width);
    }
}
