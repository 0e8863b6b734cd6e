package org.somnigraph.training.networks.chebyshev;

import org.somnigraph.training.tensor.Initial;
import org.somnigraph.training.tensor.Scope;
import org.somnigraph.training.tensor.Tensor;

/**
 * Attention among the channels or the epochs of a window: GraphSleepNet's equations 7 to 10, and
 * ProductGraphSleepNet's equation 10. The spatial and the temporal form differ only in which axis attends.
 */
public final class AxisAttention {
    private AxisAttention() {}

    /** [windows, epochs, channels, features] to [windows, channels, channels], each row summing to 1. */
    public static Tensor spatial(Scope scope, Tensor windows) {
        int epochs = windows.size(1);
        int channels = windows.size(2);
        int features = windows.size(3);
        Tensor z1 = scope.parameter("z1", Initial.fanIn(epochs), 1, epochs);
        Tensor z2 = scope.parameter("z2", Initial.fanIn(features), features, epochs);
        Tensor z3 = scope.parameter("z3", Initial.fanIn(features), features, 1);
        Tensor bias = scope.parameter("b", Initial.ZEROS, channels, channels);
        Tensor v = scope.parameter("v", Initial.glorot(channels, channels), channels, channels);

        Tensor left = z1.matmul(windows.flatten(2, 3)).reshape(-1, channels, features);
        Tensor right = windows.matmul(z3).reshape(-1, epochs, channels);
        return v.matmul(left.matmul(z2).matmul(right).plus(bias).sigmoid()).softmax(-1);
    }

    /** [windows, epochs, channels, features] to [windows, epochs, epochs], each row summing to 1. */
    public static Tensor temporal(Scope scope, Tensor windows) {
        return spatial(scope, windows.transpose(1, 2));
    }
}
