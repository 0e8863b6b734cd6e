package org.somnigraph.training.tensor;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A float array that either holds numbers (libtorch) or stands for a node of a graph being exported (ONNX).
 *
 * <p>Arithmetic broadcasts as NumPy's does, and a negative axis counts from the end. During export the number of epochs
 * is unknown, so an axis of k × epochs reports the size −k. Products of sizes therefore stay meaningful, and
 * {@code x.reshape(x.size(0) * x.size(1), width)} works on both back ends.
 */
public interface Tensor {
    int[] shape();

    /** The numbers in row-major order. Not available during export. */
    float[] values();

    Tensor apply(Unary function);

    Tensor apply(Binary function, Tensor other);

    Tensor apply(Binary function, double other);

    Tensor reduce(Reduction reduction, int axis, boolean keepAxis);

    Tensor leakyRelu(double slope);

    Tensor softmax(int axis);

    Tensor logSoftmax(int axis);

    /** The matrix product over the last two axes, broadcast over the others. Both sides need two axes or more. */
    Tensor matmul(Tensor other);

    /** At most one size may be negative; it is inferred from the rest. */
    Tensor reshape(int... shape);

    Tensor permute(int... axes);

    /** The entries at the given positions of an axis, which may repeat. */
    Tensor take(int axis, int... positions);

    /** Positions {@code from} until {@code to} of an axis whose size is fixed. */
    Tensor slice(int axis, int from, int to);

    Tensor concat(int axis, List<Tensor> following);

    /** Adds zeros to both ends of an axis whose size is fixed. */
    Tensor pad(int axis, int before, int after);

    /**
     * Gives each position of an axis its neighbours: [.., n, ..] becomes [.., n, before + 1 + after, ..]. The first and
     * last entries stand in for those beyond the ends.
     */
    Tensor windows(int axis, int before, int after);

    /**
     * Convolves [batch, in, length] with [out, in, width], or the like with two axes, given a sliding for each. Over an
     * epoch axis the sliding must keep the length.
     */
    Tensor convolve(Tensor kernel, Tensor bias, Sliding... slidings);

    /** Maxima along the last axis of [batch, channels, length]. */
    Tensor maxPool(int width, int stride, int padding);

    /** Means along the last axis of [batch, channels, length], in which the padding counts as zeros. */
    Tensor meanPool(int width, int stride, int padding);

    /** Standardises the last axis, then scales and shifts it. */
    Tensor layerNorm(Tensor gain, Tensor bias);

    /** Standardises axis 1 by the batch while training, which updates the running moments, and by those otherwise. */
    Tensor batchNorm(Tensor gain, Tensor bias, Tensor runningMean, Tensor runningVariance);

    /** [batch, steps, in] to [batch, steps, 2 × hidden]: forward states, then backward ones, both started at zero. */
    Tensor biGru(RecurrentWeights forward, RecurrentWeights backward);

    /** As {@link #biGru}, with LSTM cells, for which libtorch has a faster path on a CPU. */
    Tensor biLstm(RecurrentWeights forward, RecurrentWeights backward);

    /** Inverts the matrices in the last two axes. For loss terms only, as ONNX has no such operator. */
    Tensor inverse();

    /** The same numbers, with no gradient flowing back through them. */
    Tensor detach();

    default int rank() {
        return shape().length;
    }

    default int size(int axis) {
        int[] shape = shape();
        return shape[Shapes.axis(axis, shape.length)];
    }

    /** The single number held. Not available during export. */
    default float item() {
        return reshape(1).values()[0];
    }

    /** This times the transpose of [out, in] weights, plus [out] biases. */
    default Tensor linear(Tensor weight, Tensor bias) {
        return linear(weight).plus(bias);
    }

    default Tensor linear(Tensor weight) {
        Tensor rows = reshape(-1, size(-1)).matmul(weight.transpose(0, 1));
        return rows.reshape(Shapes.with(shape(), rank() - 1, weight.size(0)));
    }

    default Tensor plus(Tensor other) {
        return apply(Binary.ADD, other);
    }

    default Tensor plus(double other) {
        return apply(Binary.ADD, other);
    }

    default Tensor minus(Tensor other) {
        return apply(Binary.SUBTRACT, other);
    }

    default Tensor minus(double other) {
        return apply(Binary.SUBTRACT, other);
    }

    default Tensor times(Tensor other) {
        return apply(Binary.MULTIPLY, other);
    }

    default Tensor times(double other) {
        return apply(Binary.MULTIPLY, other);
    }

    default Tensor dividedBy(Tensor other) {
        return apply(Binary.DIVIDE, other);
    }

    default Tensor dividedBy(double other) {
        return apply(Binary.DIVIDE, other);
    }

    default Tensor atLeast(double floor) {
        return apply(Binary.MAXIMUM, floor);
    }

    default Tensor atMost(double ceiling) {
        return apply(Binary.MINIMUM, ceiling);
    }

    /** 1 above the threshold and 0 elsewhere. */
    default Tensor greaterThan(double threshold) {
        return apply(Binary.GREATER, threshold);
    }

    default Tensor oneMinus() {
        return negate().plus(1);
    }

    default Tensor square() {
        return times(this);
    }

    default Tensor negate() {
        return apply(Unary.NEGATE);
    }

    default Tensor abs() {
        return apply(Unary.ABS);
    }

    default Tensor sqrt() {
        return apply(Unary.SQRT);
    }

    default Tensor exp() {
        return apply(Unary.EXP);
    }

    default Tensor log() {
        return apply(Unary.LOG);
    }

    default Tensor tanh() {
        return apply(Unary.TANH);
    }

    default Tensor sigmoid() {
        return apply(Unary.SIGMOID);
    }

    default Tensor relu() {
        return apply(Unary.RELU);
    }

    default Tensor elu() {
        return apply(Unary.ELU);
    }

    default Tensor gelu() {
        return apply(Unary.GELU);
    }

    default Tensor softplus() {
        return apply(Unary.SOFTPLUS);
    }

    default Tensor sum(int axis) {
        return reduce(Reduction.SUM, axis, false);
    }

    default Tensor sumKeeping(int axis) {
        return reduce(Reduction.SUM, axis, true);
    }

    default Tensor mean(int axis) {
        return reduce(Reduction.MEAN, axis, false);
    }

    default Tensor meanKeeping(int axis) {
        return reduce(Reduction.MEAN, axis, true);
    }

    default Tensor max(int axis) {
        return reduce(Reduction.MAX, axis, false);
    }

    default Tensor maxKeeping(int axis) {
        return reduce(Reduction.MAX, axis, true);
    }

    default Tensor logSumExp(int axis) {
        return reduce(Reduction.LOG_SUM_EXP, axis, false);
    }

    default Tensor sum() {
        return reshape(-1).sum(0);
    }

    default Tensor mean() {
        return reshape(-1).mean(0);
    }

    default Tensor transpose(int first, int second) {
        int[] axes = IntStream.range(0, rank()).toArray();
        int a = Shapes.axis(first, axes.length);
        int b = Shapes.axis(second, axes.length);
        axes[a] = b;
        axes[b] = a;
        return permute(axes);
    }

    /** Inserts an axis of size 1, which will have the given number. */
    default Tensor unsqueeze(int axis) {
        return reshape(Shapes.inserted(shape(), Shapes.axis(axis, rank() + 1), 1));
    }

    /** One position of an axis, without that axis. */
    default Tensor select(int axis, int position) {
        return slice(axis, position, position + 1).reshape(Shapes.removed(shape(), Shapes.axis(axis, rank())));
    }

    /** Merges the axes {@code first} to {@code last}, both included. */
    default Tensor flatten(int first, int last) {
        return reshape(Shapes.merged(shape(), Shapes.axis(first, rank()), Shapes.axis(last, rank())));
    }

    static Tensor concat(List<Tensor> parts, int axis) {
        return parts.get(0).concat(axis, parts.subList(1, parts.size()));
    }

    /** Joins tensors of one shape along a new axis. */
    static Tensor stack(List<Tensor> parts, int axis) {
        List<Tensor> raised = new ArrayList<>();
        parts.forEach(part -> raised.add(part.unsqueeze(axis)));
        return concat(raised, axis);
    }
}
