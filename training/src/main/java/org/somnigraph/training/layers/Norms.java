package org.somnigraph.training.layers;

import org.somnigraph.training.tensor.Initial;
import org.somnigraph.training.tensor.Scope;
import org.somnigraph.training.tensor.Tensor;

/** Normalisation with a learned gain and shift. */
public final class Norms {
    private Norms() {}

    /** Over the last axis. */
    public static Tensor layer(Scope scope, Tensor input) {
        int width = input.size(-1);
        return input.layerNorm(
                scope.parameter("gain", Initial.ONES, width), scope.parameter("bias", Initial.ZEROS, width));
    }

    /** For each entry of axis 1. A prediction uses the moments kept from training, never those of its batch. */
    public static Tensor batch(Scope scope, Tensor input) {
        int channels = input.size(1);
        return input.batchNorm(
                scope.parameter("gain", Initial.ONES, channels),
                scope.parameter("bias", Initial.ZEROS, channels),
                scope.buffer("runningMean", Initial.ZEROS, channels),
                scope.buffer("runningVariance", Initial.ONES, channels));
    }
}
