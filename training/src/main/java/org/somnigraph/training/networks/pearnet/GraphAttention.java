package org.somnigraph.training.networks.pearnet;

import org.somnigraph.training.layers.Heads;
import org.somnigraph.training.tensor.Scope;
import org.somnigraph.training.tensor.Tensor;

/** Multi-head attention over the learned neighbourhoods (equations 8 to 12). */
record GraphAttention(Coefficient coefficient, int heads) {
    /** The new nodes [epochs, nodes, features], and each head's graph [epochs, heads, nodes, nodes]. */
    record Result(Tensor nodes, Tensor adjacency) {}

    Result apply(Scope scope, Tensor nodes) {
        Tensor projected = Heads.split(scope.in("project"), nodes, heads);
        Tensor coefficients = coefficient.between(scope, projected);
        Tensor adjacency = GraphStructure.adjacency(scope.in("structure"), coefficients);
        Tensor weights =
                weights(coefficient.scaled(scope, coefficients), GraphStructure.neighbourhoods(scope, adjacency));
        // Equation 12.
        return new Result(Heads.merge(scope.in("merge"), weights.matmul(projected), nodes.size(2)), adjacency);
    }

    /** Equation 10: a softmax over each neighbourhood. */
    static Tensor weights(Tensor scores, Tensor neighbourhoods) {
        Tensor kept = scores.softmax(-1).times(neighbourhoods);
        return kept.dividedBy(kept.sumKeeping(-1).atLeast(Float.MIN_NORMAL));
    }
}
