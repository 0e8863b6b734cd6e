package org.somnigraph.training.networks.hybridatt;

import org.somnigraph.training.layers.Dense;
import org.somnigraph.training.tensor.Scope;
import org.somnigraph.training.tensor.Tensor;

/**
 * The contribution scores of equations 3 to 5, which serve for channels and for epochs alike. The energy has no bias,
 * since the softmax would cancel it.
 */
enum Attention {
    /** The paper's own: a gate blends the query into each candidate before it is scored. */
    FUSION,
    /** The reduced model: a candidate's score depends on nothing else. */
    LOCATION;

    /** For queries [batch, q, width] and candidates [batch, n, width], weights [batch, q, n] that sum to 1 over n. */
    Tensor weights(Scope scope, Tensor queries, Tensor candidates) {
        Tensor candidateEnergy =
                Dense.withoutBias(scope.in("energy"), candidates, 1).transpose(1, 2);
        if (this == LOCATION) {
            Tensor forEachQuery = queries.slice(2, 0, 1).times(0);
            return candidateEnergy.softmax(2).plus(forEachQuery);
        }
        // Equation 3.
        Tensor rate = Dense.apply(scope.in("queryRate"), queries, 1)
                .plus(Dense.withoutBias(scope.in("candidateRate"), candidates, 1)
                        .transpose(1, 2))
                .sigmoid();
        // Equation 4. The rate is one number for a pair, so blending the energies equals blending the vectors.
        Tensor queryEnergy = Dense.withoutBias(scope.in("energy"), queries, 1);
        return rate.oneMinus()
                .times(queryEnergy)
                .plus(rate.times(candidateEnergy))
                .softmax(2);
    }
}
