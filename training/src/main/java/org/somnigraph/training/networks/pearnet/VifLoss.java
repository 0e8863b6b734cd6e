package org.somnigraph.training.networks.pearnet;

import org.somnigraph.training.tensor.Scope;
import org.somnigraph.training.tensor.Tensor;

/** Equations 5 to 7: the price of nodes that the other nodes of their epoch could predict. */
final class VifLoss {
    /** Keeps the correlation matrix invertible when two nodes coincide. */
    private static final double RIDGE = 1e-3;

    private VifLoss() {}

    static Tensor of(Scope scope, Tensor nodes) {
        Tensor excess = inflation(scope, nodes).minus(1).sigmoid().minus(0.5);
        // The excess never reaches 1, so the smooth L1 loss is always on its quadratic branch.
        return excess.square().mean().times(0.5);
    }

    /** Equation 6, as [epochs, nodes]: a minor over the determinant is a diagonal entry of the inverse. */
    static Tensor inflation(Scope scope, Tensor nodes) {
        Tensor identity = scope.identity(nodes.size(1));
        Tensor correlation = Correlation.pearson(nodes).times(1 - RIDGE).plus(identity.times(RIDGE));
        return correlation.inverse().times(identity).sum(2);
    }
}
