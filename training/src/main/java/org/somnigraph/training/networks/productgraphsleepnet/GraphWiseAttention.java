package org.somnigraph.training.networks.productgraphsleepnet;

import org.somnigraph.training.tensor.Initial;
import org.somnigraph.training.tensor.Scope;
import org.somnigraph.training.tensor.Tensor;

/** GwAT, equations 18 to 24: attention along the temporal graph's edges, averaged over nodes and heads. */
final class GraphWiseAttention {
    private static final double SLOPE = 0.2;
    /** Keeps the logarithm finite where an edge's weight has underflowed. */
    private static final double LEAST_EDGE = 1e-20;

    private GraphWiseAttention() {}

    /** [windows, epochs, features] on the graph [windows, epochs, epochs] to the logits [windows, classes]. */
    static Tensor apply(Scope scope, Tensor nodes, Tensor graph, int heads, int classes) {
        int epochs = nodes.size(1);
        int features = nodes.size(2);
        Tensor w = scope.parameter("w", Initial.glorot(features, classes), features, heads * classes);
        Tensor gamma = scope.parameter("gamma", Initial.glorot(2 * classes, 1), classes, 2);

        Tensor projected = nodes.matmul(w).reshape(-1, epochs, heads, classes).transpose(1, 2);
        // γ · [a ‖ b] is the sum of one score for a and one for b.
        Tensor halves = projected.matmul(gamma);
        Tensor scores = halves.slice(3, 0, 1).plus(halves.slice(3, 1, 2).transpose(2, 3));
        Tensor alpha = scores.leakyRelu(SLOPE)
                .plus(graph.atLeast(LEAST_EDGE).log().unsqueeze(1))
                .softmax(-1);
        // The mean over the nodes of α X W is the mean row of α times X W.
        return alpha.mean(2).unsqueeze(3).times(projected).sum(2).mean(1);
    }
}
