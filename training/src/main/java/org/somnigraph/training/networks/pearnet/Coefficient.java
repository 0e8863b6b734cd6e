package org.somnigraph.training.networks.pearnet;

import org.somnigraph.training.tensor.Initial;
import org.somnigraph.training.tensor.Scope;
import org.somnigraph.training.tensor.Tensor;

/** The attention coefficients e of equation 8, from nodes [epochs, heads, nodes, features]. */
enum Coefficient {
    /** Equation 11: the absolute Pearson correlation. */
    PEARSON,
    /** Equation 15: the cosine. */
    AGNN,
    /** Equation 16: one layer over both nodes. */
    GAT;

    private static final double GAT_SLOPE = 0.2;

    Tensor between(Scope scope, Tensor nodes) {
        return switch (this) {
            case PEARSON -> Correlation.pearson(nodes).abs();
            case AGNN -> Correlation.cosine(nodes);
            case GAT -> {
                int features = nodes.size(3);
                Tensor halves = nodes.matmul(scope.parameter("v", Initial.fanIn(features), nodes.size(1), features, 2));
                yield halves.slice(3, 0, 1)
                        .plus(halves.slice(3, 1, 2).transpose(2, 3))
                        .leakyRelu(GAT_SLOPE);
            }
        };
    }

    /** What goes into the softmax: a correlation is scaled by a learned β for each head. */
    Tensor scaled(Scope scope, Tensor coefficients) {
        return this == GAT
                ? coefficients
                : coefficients.times(scope.parameter("beta", Initial.ONES, coefficients.size(1), 1, 1));
    }
}
