package org.somnigraph.training.networks;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.somnigraph.training.tensor.Tensor;

/**
 * A network's answer for runs of epochs.
 *
 * @param logits [runs, epochs, 5]
 * @param penalty the weighted sum of the loss terms beside the cross-entropy; null outside training
 * @param explanations by output name, each [runs, epochs, n] or [runs, epochs, n, n]
 */
public record Prediction(Tensor logits, @Nullable Tensor penalty, Map<String, Tensor> explanations) {
    public static final int STAGES = 5;
}
