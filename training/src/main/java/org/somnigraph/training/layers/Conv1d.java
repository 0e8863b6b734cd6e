package org.somnigraph.training.layers;

import org.somnigraph.training.tensor.Initial;
import org.somnigraph.training.tensor.Scope;
import org.somnigraph.training.tensor.Sliding;
import org.somnigraph.training.tensor.Tensor;

/** A convolution along the last axis of [batch, channels, length]. */
public final class Conv1d {
    private Conv1d() {}

    public static Tensor apply(Scope scope, Tensor input, int filters, int width, Sliding sliding) {
        Initial initial = Initial.fanIn(input.size(1) * width);
        Tensor kernel = scope.parameter("weight", initial, filters, input.size(1), width);
        return input.convolve(kernel, scope.parameter("bias", initial, filters), sliding);
    }

    /** With batch norm after it, whose shift takes the place of a bias. */
    public static Tensor normalised(Scope scope, Tensor input, int filters, int width, Sliding sliding) {
        return normalised(scope, input, filters, width, sliding, Initial.fanIn(input.size(1) * width));
    }

    static Tensor normalised(Scope scope, Tensor input, int filters, int width, Sliding sliding, Initial initial) {
        Tensor kernel = scope.parameter("weight", initial, filters, input.size(1), width);
        return Norms.batch(
                scope.in("norm"), input.convolve(kernel, scope.constant(new float[filters], filters), sliding));
    }
}
