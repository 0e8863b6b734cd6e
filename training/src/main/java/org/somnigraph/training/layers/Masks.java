package org.somnigraph.training.layers;

import org.somnigraph.training.tensor.Tensor;

/** Operations that pass over entries whose mask is 0. A mask holds 0 and 1, and broadcasts against the values. */
public final class Masks {
    /** Far enough down that its exponential is 0, yet finite, so that a row with nothing left gives no NaN. */
    private static final double EXCLUDED = 1e4;

    private Masks() {}

    /** Weights that sum to 1 over the entries present, or are all 0 where none is. */
    public static Tensor softmax(Tensor scores, Tensor mask, int axis) {
        return scores.plus(mask.minus(1).times(EXCLUDED)).softmax(axis).times(mask);
    }

    /** The mean of the entries present, or 0 where none is. The mask has the values' rank, and their size on the axis. */
    public static Tensor mean(Tensor values, Tensor mask, int axis) {
        return values.times(mask).sum(axis).dividedBy(mask.sum(axis).atLeast(1));
    }
}
