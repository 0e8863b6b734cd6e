package org.somnigraph.training.layers;

import org.somnigraph.training.tensor.Initial;
import org.somnigraph.training.tensor.RecurrentWeights;
import org.somnigraph.training.tensor.Scope;
import org.somnigraph.training.tensor.Tensor;

/** The gates of a recurrent cell, whose number sets the size of its weights. */
record Gates(int count) {
    RecurrentWeights weights(Scope scope, Tensor input, int hidden) {
        Initial initial = Initial.fanIn(hidden);
        return new RecurrentWeights(
                scope.parameter("input", initial, count * hidden, input.size(-1)),
                scope.parameter("hidden", initial, count * hidden, hidden),
                scope.parameter("inputBias", initial, count * hidden),
                scope.parameter("hiddenBias", initial, count * hidden));
    }
}
