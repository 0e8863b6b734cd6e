package org.somnigraph.training.layers;

import org.somnigraph.training.tensor.Scope;
import org.somnigraph.training.tensor.Tensor;

/** The way into and out of attention with several heads. */
public final class Heads {
    private Heads() {}

    /** Projects [batch, nodes, width] to [batch, heads, nodes, width / heads], rounding the last size up. */
    public static Tensor split(Scope scope, Tensor nodes, int heads) {
        int share = (nodes.size(2) + heads - 1) / heads;
        return Dense.withoutBias(scope, nodes, heads * share)
                .reshape(-1, nodes.size(1), heads, share)
                .transpose(1, 2);
    }

    /** Concatenates the heads again, and projects them to [batch, nodes, width]. */
    public static Tensor merge(Scope scope, Tensor heads, int width) {
        return Dense.apply(scope, heads.transpose(1, 2).flatten(2, 3), width);
    }
}
