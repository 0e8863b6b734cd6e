package org.somnigraph.training.networks.bstt;

import org.jspecify.annotations.Nullable;
import org.somnigraph.training.tensor.Scope;
import org.somnigraph.training.tensor.Tensor;

/** A way to tell how much each node should take from each other one. */
interface Relations {
    /**
     * Two matrices of [batch, heads, nodes, nodes].
     *
     * @param attention the intensities as weights, each row summing to 1
     * @param penalty the weighted loss terms, if there are any and the network is training
     */
    record Graph(
            Tensor intensities, Tensor attention, @Nullable Tensor penalty) {}

    Graph infer(Scope scope, Tensor nodes);
}
