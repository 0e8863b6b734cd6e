package org.somnigraph.training.networks.bstt;

import org.somnigraph.training.layers.Heads;
import org.somnigraph.training.tensor.Scope;
import org.somnigraph.training.tensor.Tensor;

/** An ordinary transformer's scaled dot products, which the STT ablation puts in the place of relation inference. */
record SelfAttention(int heads) implements Relations {
    @Override
    public Graph infer(Scope scope, Tensor nodes) {
        Tensor queries = Heads.split(scope.in("queries"), nodes, heads);
        Tensor keys = Heads.split(scope.in("keys"), nodes, heads);
        Tensor attention = queries.matmul(keys.transpose(2, 3))
                .dividedBy(Math.sqrt(keys.size(3)))
                .softmax(3);
        return new Graph(attention, attention, null);
    }
}
