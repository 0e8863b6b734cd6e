package org.somnigraph.training.networks.nightgraph;

import org.somnigraph.training.networks.Prediction;
import org.somnigraph.training.tensor.Scope;
import org.somnigraph.training.tensor.Tensor;

/**
 * What each stage looks like in this very night. A Gaussian is fitted to the epochs of each stage, as the network has
 * staged them, and then says how well each epoch fits. It has no weights, so it suits a new sleeper or lab as well as a
 * known one.
 */
final class StageProfiles {
    /** A stage's covariance is drawn towards the night's pooled one, as if by this many epochs. */
    private static final double PRIOR_EPOCHS = 100;

    /** Added to each variance; a feature that is absent has no other. */
    private static final double RIDGE = 0.0025;

    /** No stage counts as less likely than the best by more than this, so that an artefact decides nothing. */
    private static final double FLOOR = -10;

    private static final double LEAST_EPOCHS = 1e-3;

    private StageProfiles() {}

    /**
     * Each stage's log density less the highest: [runs, epochs, 5]. Epochs that lack a channel take no part, and get 0.
     *
     * @param features [runs, epochs, n]
     * @param mask [runs, epochs, channels]
     */
    static Tensor evidence(Scope scope, Tensor features, Tensor mask, Tensor logits) {
        Tensor channels = mask.sumKeeping(2);
        Tensor complete = channels.minus(channels.maxKeeping(1)).greaterThan(-0.5);
        Tensor weights = logits.softmax(-1).times(complete).transpose(1, 2).unsqueeze(2);
        Tensor values = features.transpose(1, 2).unsqueeze(1);
        Tensor counts = weights.sumKeeping(3).plus(LEAST_EPOCHS);
        Tensor residuals = values.minus(values.times(weights).sumKeeping(3).dividedBy(counts));
        Tensor scatter = residuals.times(weights).matmul(residuals.transpose(2, 3));
        Tensor pooled = scatter.sumKeeping(1).dividedBy(counts.sumKeeping(1));
        Tensor covariance = scatter.plus(pooled.times(PRIOR_EPOCHS))
                .dividedBy(counts.plus(PRIOR_EPOCHS))
                .plus(scope.identity(features.size(2)).times(RIDGE));
        Tensor density = logDensity(covariance, residuals)
                .reshape(features.size(0), Prediction.STAGES, -1)
                .transpose(1, 2);
        return density.minus(density.maxKeeping(2)).atLeast(FLOOR).times(complete);
    }

    /**
     * −½ (rᵀ C⁻¹ r + ln det C) for C [.., n, n] and r [.., n, epochs]. ONNX cannot invert a matrix, so this is the first
     * feature's density times that of the rest given it.
     */
    static Tensor logDensity(Tensor covariance, Tensor residuals) {
        int size = covariance.size(2);
        Tensor column = covariance.slice(3, 0, 1);
        Tensor variance = column.slice(2, 0, 1);
        Tensor first = residuals.slice(2, 0, 1);
        Tensor density = first.square().dividedBy(variance).plus(variance.log()).times(-0.5);
        if (size == 1) {
            return density;
        }
        Tensor shared = column.slice(2, 1, size);
        Tensor slopes = shared.dividedBy(variance);
        return density.plus(logDensity(
                covariance.slice(2, 1, size).slice(3, 1, size).minus(slopes.times(shared.transpose(2, 3))),
                residuals.slice(2, 1, size).minus(slopes.times(first))));
    }
}
