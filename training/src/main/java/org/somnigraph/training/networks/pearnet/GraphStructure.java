package org.somnigraph.training.networks.pearnet;

import org.somnigraph.training.layers.Dense;
import org.somnigraph.training.tensor.Scope;
import org.somnigraph.training.tensor.Tensor;

/** Adaptive graph structure learning: which nodes are neighbours. */
final class GraphStructure {
    private static final int WIDENING = 4;

    /**
     * The paper keeps an edge wherever A is above 0. That step has no gradient, so the edge network would never learn.
     * Here an edge fades in until A reaches this value.
     */
    private static final double FULL_EDGE = 0.1;

    private GraphStructure() {}

    /** Equation 9: A = ReLU(e + W₂ ReLU(W₁ e)), for each row of [.., nodes, nodes]. */
    static Tensor adjacency(Scope scope, Tensor coefficients) {
        int nodes = coefficients.size(-1);
        Tensor hidden = Dense.withoutBias(scope.in("w1"), coefficients, WIDENING * nodes)
                .relu();
        return coefficients
                .plus(Dense.withoutBias(scope.in("w2"), hidden, nodes))
                .relu();
    }

    /** How far each node belongs to each neighbourhood, from 0 to 1. A node is always in its own. */
    static Tensor neighbourhoods(Scope scope, Tensor adjacency) {
        return adjacency
                .dividedBy(FULL_EDGE)
                .plus(scope.identity(adjacency.size(-1)))
                .atMost(1);
    }
}
