package org.somnigraph.training.networks.chebyshev;

import org.somnigraph.training.tensor.Initial;
import org.somnigraph.training.tensor.Scope;
import org.somnigraph.training.tensor.Tensor;

/**
 * Σ [T(k) ⊙ P] X Θ(k), the graph convolution with spatial attention: GraphSleepNet's equation 5, and
 * ProductGraphSleepNet's equations 9 and 17. The largest eigenvalue of the Laplacian is taken as 2.
 */
public final class ChebyshevConvolution {
    private ChebyshevConvolution() {}

    /**
     * [windows, epochs, channels, features] to [windows, epochs, channels, filters].
     *
     * @param adjacency [windows or 1, channels, channels]
     * @param attention [windows, channels, channels]
     */
    public static Tensor apply(
            Scope scope, Tensor windows, Tensor adjacency, Tensor attention, int terms, int filters) {
        int epochs = windows.size(1);
        int channels = windows.size(2);
        int features = windows.size(3);
        Tensor identity = scope.identity(channels);
        Tensor rescaled =
                identity.times(adjacency.sumKeeping(2)).minus(adjacency).minus(identity);
        Tensor byChannel = windows.transpose(1, 2).reshape(-1, features);

        Tensor before = identity;
        Tensor polynomial = identity;
        Tensor sum = term(scope, 0, byChannel, identity.times(attention), epochs, filters);
        for (int k = 1; k < terms; k++) {
            Tensor next =
                    k == 1 ? rescaled : rescaled.matmul(polynomial).times(2).minus(before);
            before = polynomial;
            polynomial = next;
            sum = sum.plus(term(scope, k, byChannel, polynomial.times(attention), epochs, filters));
        }
        return sum.reshape(-1, channels, epochs, filters).transpose(1, 2);
    }

    private static Tensor term(Scope scope, int k, Tensor byChannel, Tensor support, int epochs, int filters) {
        int features = byChannel.size(1);
        Tensor theta = scope.parameter("theta" + k, Initial.glorot(features, filters), features, filters);
        return support.matmul(byChannel.matmul(theta).reshape(-1, support.size(1), epochs * filters));
    }
}
