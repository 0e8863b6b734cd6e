package org.somnigraph.training.tensor;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import org.bytedeco.pytorch.Scalar;
import org.bytedeco.pytorch.ScalarTypeOptional;
import org.bytedeco.pytorch.TensorOptional;
import org.bytedeco.pytorch.TensorVector;
import org.bytedeco.pytorch.global.torch;
import org.bytedeco.pytorch.global.torch.ScalarType;

/** A libtorch tensor. It lives until the step or evaluation that made it returns. */
final class TorchTensor implements Tensor {
    private static final double BATCH_NORM_MOMENTUM = 0.1;

    private final TorchBackend backend;
    private final org.bytedeco.pytorch.Tensor self;

    TorchTensor(TorchBackend backend, org.bytedeco.pytorch.Tensor self) {
        this.backend = backend;
        this.self = self;
    }

    static org.bytedeco.pytorch.Tensor raw(Tensor tensor) {
        return ((TorchTensor) tensor).self;
    }

    private static TensorOptional optional(Tensor tensor) {
        return new TensorOptional(raw(tensor));
    }

    private Tensor wrap(org.bytedeco.pytorch.Tensor result) {
        return new TorchTensor(backend, result);
    }

    @Override
    public int[] shape() {
        return TorchDevice.shape(self);
    }

    @Override
    public float[] values() {
        return TorchDevice.download(self).values();
    }

    @Override
    public Tensor apply(Unary function) {
        return wrap(
                switch (function) {
                    case NEGATE -> self.neg();
                    case ABS -> self.abs();
                    case SQRT -> self.sqrt();
                    case EXP -> self.exp();
                    case LOG -> self.log();
                    case TANH -> self.tanh();
                    case SIGMOID -> self.sigmoid();
                    case RELU -> self.relu();
                    case ELU -> torch.elu(self);
                    case GELU -> torch.gelu(self);
                    case SOFTPLUS -> torch.softplus(self);
                });
    }

    @Override
    public Tensor apply(Binary function, Tensor other) {
        var right = raw(other);
        return wrap(
                switch (function) {
                    case ADD -> self.add(right);
                    case SUBTRACT -> self.sub(right);
                    case MULTIPLY -> self.mul(right);
                    case DIVIDE -> self.div(right);
                    case MAXIMUM -> self.maximum(right);
                    case MINIMUM -> self.minimum(right);
                    case GREATER -> self.gt(right).to(ScalarType.Float);
                });
    }

    @Override
    public Tensor apply(Binary function, double other) {
        Scalar right = new Scalar(other);
        return wrap(
                switch (function) {
                    case ADD -> self.add(right);
                    case SUBTRACT -> self.sub(right);
                    case MULTIPLY -> self.mul(right);
                    case DIVIDE -> self.div(right);
                    case MAXIMUM -> self.clamp_min(right);
                    case MINIMUM -> self.clamp_max(right);
                    case GREATER -> self.gt(right).to(ScalarType.Float);
                });
    }

    @Override
    public Tensor reduce(Reduction reduction, int axis, boolean keepAxis) {
        long[] axes = {axis};
        return wrap(
                switch (reduction) {
                    case SUM -> self.sum(axes, keepAxis, new ScalarTypeOptional());
                    case MEAN -> self.mean(axes, keepAxis, new ScalarTypeOptional());
                    case MAX -> torch.amax(self, axes, keepAxis);
                    case LOG_SUM_EXP -> torch.logsumexp(self, axes, keepAxis);
                });
    }

    @Override
    public Tensor leakyRelu(double slope) {
        return wrap(torch.leaky_relu(self, new Scalar(slope)));
    }

    @Override
    public Tensor softmax(int axis) {
        return wrap(self.softmax(axis));
    }

    @Override
    public Tensor logSoftmax(int axis) {
        return wrap(self.log_softmax(axis));
    }

    @Override
    public Tensor matmul(Tensor other) {
        return wrap(self.matmul(raw(other)));
    }

    @Override
    public Tensor linear(Tensor weight, Tensor bias) {
        return wrap(torch.linear(self, raw(weight), optional(bias)));
    }

    @Override
    public Tensor reshape(int... shape) {
        return wrap(self.reshape(Shapes.longs(Shapes.resolved(shape(), shape))));
    }

    @Override
    public Tensor permute(int... axes) {
        return wrap(self.permute(Shapes.longs(axes)));
    }

    @Override
    public Tensor take(int axis, int... positions) {
        return wrap(self.index_select(axis, backend.device().indices(positions)));
    }

    @Override
    public Tensor slice(int axis, int from, int to) {
        return wrap(self.narrow(axis, from, to - from));
    }

    @Override
    public Tensor concat(int axis, List<Tensor> following) {
        TensorVector parts = new TensorVector();
        parts.push_back(self);
        following.forEach(part -> parts.push_back(raw(part)));
        return wrap(torch.cat(parts, axis));
    }

    @Override
    public Tensor pad(int axis, int before, int after) {
        // libtorch lists the paddings from the last axis backwards.
        long[] paddings = new long[2 * (rank() - Shapes.axis(axis, rank()))];
        paddings[paddings.length - 2] = before;
        paddings[paddings.length - 1] = after;
        return wrap(torch.constant_pad_nd(self, paddings));
    }

    @Override
    public Tensor windows(int axis, int before, int after) {
        int along = Shapes.axis(axis, rank());
        int length = size(along);
        int width = before + 1 + after;
        int[] positions = new int[length * width];
        Arrays.setAll(positions, i -> Math.max(0, Math.min(length - 1, i / width + i % width - before)));
        return take(along, positions).reshape(Shapes.inserted(shape(), along + 1, width));
    }

    @Override
    public Tensor convolve(Tensor kernel, Tensor bias, Sliding... slidings) {
        Tensor padded = this;
        for (int i = 0; i < slidings.length; i++) {
            // libtorch pads both ends alike, so what one end has more is added first.
            int surplus = slidings[i].padBefore() - slidings[i].padAfter();
            if (surplus != 0) {
                padded = padded.pad(2 + i, Math.max(0, surplus), Math.max(0, -surplus));
            }
        }
        return wrap(torch.convolution(
                raw(padded),
                raw(kernel),
                optional(bias),
                each(slidings, Sliding::stride),
                each(slidings, sliding -> Math.min(sliding.padBefore(), sliding.padAfter())),
                each(slidings, Sliding::dilation),
                false,
                new long[slidings.length],
                1));
    }

    private static long[] each(Sliding[] slidings, ToIntFunction<Sliding> part) {
        return Arrays.stream(slidings).mapToInt(part).asLongStream().toArray();
    }

    @Override
    public Tensor maxPool(int width, int stride, int padding) {
        return wrap(torch.max_pool1d(
                self, Shapes.longs(width), Shapes.longs(stride), Shapes.longs(padding), Shapes.longs(1), false));
    }

    @Override
    public Tensor meanPool(int width, int stride, int padding) {
        return wrap(
                torch.avg_pool1d(self, Shapes.longs(width), Shapes.longs(stride), Shapes.longs(padding), false, true));
    }

    @Override
    public Tensor layerNorm(Tensor gain, Tensor bias) {
        return wrap(torch.layer_norm(
                self, Shapes.longs(size(-1)), optional(gain), optional(bias), Backend.NORM_EPSILON, true));
    }

    @Override
    public Tensor batchNorm(Tensor gain, Tensor bias, Tensor runningMean, Tensor runningVariance) {
        return wrap(torch.batch_norm(
                self,
                optional(gain),
                optional(bias),
                optional(runningMean),
                optional(runningVariance),
                backend.training(),
                BATCH_NORM_MOMENTUM,
                Backend.NORM_EPSILON,
                true));
    }

    @Override
    public Tensor biGru(RecurrentWeights forward, RecurrentWeights backward) {
        var statesAndLast = torch.gru(
                self, zeroState(forward), listed(forward, backward), true, 1, 0.0, backend.training(), true, true);
        return wrap(statesAndLast.get0());
    }

    @Override
    public Tensor biLstm(RecurrentWeights forward, RecurrentWeights backward) {
        TensorVector start = new TensorVector(zeroState(forward), zeroState(forward));
        var statesAndLast =
                torch.lstm(self, start, listed(forward, backward), true, 1, 0.0, backend.training(), true, true);
        return wrap(statesAndLast.get0());
    }

    private org.bytedeco.pytorch.Tensor zeroState(RecurrentWeights direction) {
        return self.new_zeros(Shapes.longs(2, size(0), direction.hidden().size(1)));
    }

    private static TensorVector listed(RecurrentWeights... directions) {
        TensorVector weights = new TensorVector();
        for (RecurrentWeights direction : directions) {
            weights.push_back(raw(direction.input()));
            weights.push_back(raw(direction.hidden()));
            weights.push_back(raw(direction.inputBias()));
            weights.push_back(raw(direction.hiddenBias()));
        }
        return weights;
    }

    @Override
    public Tensor inverse() {
        return wrap(torch.inverse(self));
    }

    @Override
    public Tensor detach() {
        return wrap(self.detach());
    }
}
