package org.somnigraph.training.networks.nightgraph;

import org.somnigraph.training.layers.Dense;
import org.somnigraph.training.networks.Prediction;
import org.somnigraph.training.tensor.Initial;
import org.somnigraph.training.tensor.Scope;
import org.somnigraph.training.tensor.Tensor;

/**
 * Each epoch votes for a stage, and is staged by a weighted mean of the votes about it. The weights are therefore
 * exactly each neighbour's part in the vote.
 *
 * @param edges [runs, epochs, 2 × reach + 1]
 * @param logits [runs, epochs, 5]
 */
record EpochGraph(Tensor edges, Tensor logits) {
    private static final int KEY_SIZE = 4;

    /** From the states [runs, epochs, n]. */
    static EpochGraph of(Scope scope, Tensor states, int reach) {
        int span = 2 * reach + 1;
        float[] nearness = new float[span];
        for (int i = 0; i < span; i++) {
            nearness[i] = -Math.abs(i - reach);
        }
        Tensor votes = byEpoch(Dense.apply(scope.in("vote"), states, Prediction.STAGES))
                .windows(0, reach, reach);
        Tensor keys =
                byEpoch(Dense.withoutBias(scope.in("key"), states, KEY_SIZE)).windows(0, reach, reach);
        Tensor queries =
                byEpoch(Dense.withoutBias(scope.in("query"), states, KEY_SIZE)).unsqueeze(1);
        Tensor edges = keys.times(queries)
                .sum(2)
                .dividedBy(Math.sqrt(KEY_SIZE))
                .plus(scope.parameter("offset", Initial.ZEROS, span, 1).plus(scope.constant(nearness, span, 1)))
                .softmax(1);
        return new EpochGraph(
                edges.permute(2, 0, 1), votes.times(edges.unsqueeze(2)).sum(1).permute(2, 0, 1));
    }

    /** To [epochs, size, runs], in which gathering neighbours copies whole rows. */
    private static Tensor byEpoch(Tensor runs) {
        return runs.permute(1, 2, 0);
    }
}
