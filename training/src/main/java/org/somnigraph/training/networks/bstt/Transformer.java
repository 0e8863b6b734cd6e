package org.somnigraph.training.networks.bstt;

import java.util.List;
import org.somnigraph.training.layers.FeedForward;
import org.somnigraph.training.layers.Heads;
import org.somnigraph.training.layers.Norms;
import org.somnigraph.training.tensor.Scope;
import org.somnigraph.training.tensor.Tensor;

/** The transformer module of figure 1, over nodes [batch, nodes, width] that are channels or epochs. */
record Transformer(Relations relations, int heads, int feedForward, double dropout) {
    private static final double LONGEST_PERIOD = 10_000;

    /** The new nodes, and the heads' mean relation intensities [batch, nodes, nodes]. */
    record Result(Tensor nodes, Tensor intensities) {}

    /** Adds its loss terms to {@code penalties} while training. */
    Result apply(Scope scope, Tensor input, List<Tensor> penalties) {
        int width = input.size(2);
        Tensor nodes = input.plus(positions(scope, input.size(1), width));
        Tensor normalised = Norms.layer(scope.in("norm"), nodes);
        Relations.Graph graph = relations.infer(scope.in("relations"), normalised);
        if (graph.penalty() != null) {
            penalties.add(graph.penalty());
        }
        // Equation 9.
        Tensor gathered = graph.attention().matmul(Heads.split(scope.in("values"), normalised, heads));
        nodes = nodes.plus(scope.dropout(Heads.merge(scope.in("merge"), gathered, width), dropout));
        return new Result(
                FeedForward.apply(scope.in("feedForward"), nodes, feedForward, dropout),
                graph.intensities().mean(1));
    }

    /** The sines and cosines of equations 12 and 14. */
    static Tensor positions(Scope scope, int nodes, int width) {
        float[] values = new float[nodes * width];
        for (int node = 0; node < nodes; node++) {
            for (int i = 0; i < width; i++) {
                double angle = node / Math.pow(LONGEST_PERIOD, (double) (i - i % 2) / width);
                values[node * width + i] = (float) (i % 2 == 0 ? Math.sin(angle) : Math.cos(angle));
            }
        }
        return scope.constant(values, nodes, width);
    }
}
