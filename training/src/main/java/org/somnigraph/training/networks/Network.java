package org.somnigraph.training.networks;

import java.util.Arrays;
import java.util.List;
import org.somnigraph.training.tensor.Scope;
import org.somnigraph.training.tensor.Tensor;

/** A sleep-staging network, written once for training and for export. Its weights live in the scope. */
public interface Network {
    /**
     * Stages runs of consecutive epochs. Each run comes with {@link Design#margin()} extra epochs on both sides, which
     * are context only, so {@code features.size(1)} is epochs + 2 × margin. {@link Design#windows} and
     * {@link Design#centres} take the margins off again.
     *
     * @param features [runs, epochs + 2 × margin, channels, width]
     * @param mask [runs, epochs + 2 × margin, channels]: 1 where a channel is present and usable
     */
    Prediction predict(Scope scope, Tensor features, Tensor mask);

    /** A last step that has no weights and no part in training. An ensemble takes it once, on its mean logits. */
    default Tensor refine(Scope scope, Tensor features, Tensor mask, Tensor logits) {
        return logits;
    }

    /** What the keys of {@link Prediction#explanations()} mean. */
    List<ExplanationOutput> explanations();

    /** Each epoch's loss, from its logits and its target probabilities, both [epochs, 5]: the cross-entropy. */
    default Tensor loss(Tensor logits, Tensor targets) {
        return logits.logSoftmax(1).times(targets).sum(1).negate();
    }

    /** The cross-entropy's weight for each stage, given how many training epochs each has. */
    default float[] classWeights(long[] counts) {
        float[] weights = new float[counts.length];
        Arrays.fill(weights, 1);
        return weights;
    }
}
