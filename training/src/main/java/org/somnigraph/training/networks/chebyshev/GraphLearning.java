package org.somnigraph.training.networks.chebyshev;

import org.somnigraph.training.tensor.Scope;
import org.somnigraph.training.tensor.Tensor;

/**
 * An adjacency learned from the distances between nodes: GraphSleepNet's equation 1, and ProductGraphSleepNet's
 * equations 11 to 16.
 */
public final class GraphLearning {
    private GraphLearning() {}

    /**
     * [windows, nodes, views, features] to [windows, nodes, nodes]. The distance in each feature is the mean over the
     * views: the epochs when channels are the nodes, and the other way about.
     */
    public static Tensor adjacency(Scope scope, Tensor nodes) {
        int count = nodes.size(1);
        int features = nodes.size(3);
        // Distances are never negative, so weights that began below zero would leave the ReLU shut for good.
        Tensor w = scope.parameter("w", random -> random.nextDouble() / features, features, 1);
        Tensor flat = nodes.flatten(2, 3);
        Tensor distances = flat.unsqueeze(2).minus(flat.unsqueeze(1)).abs();
        int views = nodes.size(2);
        Tensor meanOverViews =
                w.unsqueeze(0).take(0, new int[views]).flatten(0, 1).dividedBy(views);
        return distances.matmul(meanOverViews).reshape(-1, count, count).relu().softmax(-1);
    }

    /** Σ ‖x(m) − x(n)‖² A(m, n) for each window: the total variation of [windows, nodes, ..] on a graph. */
    public static Tensor totalVariation(Tensor nodes, Tensor adjacency) {
        return squaredDistances(nodes).times(adjacency).flatten(1, 2).sum(1);
    }

    /** [windows, nodes, ..] to [windows, nodes, nodes]. */
    public static Tensor squaredDistances(Tensor nodes) {
        Tensor flat = nodes.flatten(2, -1);
        Tensor norms = flat.square().sumKeeping(2);
        return norms.plus(norms.transpose(1, 2))
                .minus(flat.matmul(flat.transpose(1, 2)).times(2));
    }
}
