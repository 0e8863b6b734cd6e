package org.somnigraph.training.tensor;

import java.util.Map;
import java.util.TreeMap;
import org.bytedeco.pytorch.Scalar;
import org.bytedeco.pytorch.Tensor;
import org.somnigraph.training.tensor.Optimiser.Rule;

/**
 * The update rules. libtorch's C++ optimisers lack Adadelta and know parameters only by position, whereas this state is
 * kept by name and saved like any other weights.
 */
final class TorchOptimiser implements AutoCloseable {
    private static final String STEPS = "steps";
    private static final double FIRST_DECAY = 0.9;
    private static final double SECOND_DECAY = 0.999;
    private static final double ADAM_EPSILON = 1e-8;
    private static final double ADADELTA_DECAY = 0.95;
    private static final double ADADELTA_EPSILON = 1e-6;

    private final TorchStore moments;
    private long steps;

    TorchOptimiser(TorchDevice device, Weights state) {
        moments = new TorchStore(device, state);
        Weights.Array saved = state.arrays().get(STEPS);
        steps = saved == null ? 0 : (long) saved.values()[0];
    }

    Weights state() {
        var count = new Weights.Array(new int[] {1}, new float[] {steps});
        return moments.snapshot().plus(new Weights(new TreeMap<>(Map.of(STEPS, count))));
    }

    /** Moves parameters that all have a gradient. */
    void update(Optimiser optimiser, double rate, Map<String, Tensor> parameters) {
        steps++;
        if (optimiser.clipNorm() > 0) {
            clip(parameters, optimiser.clipNorm());
        }
        Rule rule = optimiser.rule();
        parameters.forEach((name, parameter) -> {
            Tensor gradient = parameter.grad();
            if (rule == Rule.ADAMW || rule == Rule.ADAMW_AMSGRAD || rule == Rule.MUON) {
                parameter.mul_(new Scalar(1 - rate * optimiser.weightDecay()));
            } else if (optimiser.weightDecay() > 0) {
                gradient.add_(parameter, new Scalar(optimiser.weightDecay()));
            }
            if (rule == Rule.ADADELTA) {
                adadelta(name, parameter, gradient, rate);
            } else if (rule == Rule.MUON && Muon.suits(parameter)) {
                Muon.step(parameter, gradient, moment("mean." + name, parameter), rate);
            } else {
                adam(name, parameter, gradient, rate, rule == Rule.ADAM_AMSGRAD || rule == Rule.ADAMW_AMSGRAD);
            }
        });
    }

    private static void clip(Map<String, Tensor> parameters, double limit) {
        double squares = 0;
        for (Tensor parameter : parameters.values()) {
            squares += Math.pow(parameter.grad().norm().item_float(), 2);
        }
        if (squares > limit * limit) {
            Scalar shrink = new Scalar(limit / Math.sqrt(squares));
            parameters.values().forEach(parameter -> parameter.grad().mul_(shrink));
        }
    }

    private void adam(String name, Tensor parameter, Tensor gradient, double rate, boolean amsgrad) {
        Tensor mean = moment("mean." + name, parameter).lerp_(gradient, new Scalar(1 - FIRST_DECAY));
        Tensor square = averageSquare(moment("square." + name, parameter), gradient, SECOND_DECAY);
        if (amsgrad) {
            Tensor peak = moment("peak." + name, parameter);
            square = peak.copy_(peak.maximum(square));
        }
        double secondCorrection = Math.sqrt(1 - Math.pow(SECOND_DECAY, (double) steps));
        double firstCorrection = 1 - Math.pow(FIRST_DECAY, (double) steps);
        Tensor divisor = square.sqrt();
        divisor.add_(new Scalar(ADAM_EPSILON * secondCorrection));
        parameter.addcdiv_(mean, divisor, new Scalar(-rate * secondCorrection / firstCorrection));
    }

    private void adadelta(String name, Tensor parameter, Tensor gradient, double rate) {
        Scalar epsilon = new Scalar(ADADELTA_EPSILON);
        Tensor square = averageSquare(moment("square." + name, parameter), gradient, ADADELTA_DECAY);
        Tensor moves = moment("move." + name, parameter);
        Tensor move = moves.add(epsilon).div(square.add(epsilon)).sqrt().mul(gradient);
        averageSquare(moves, move, ADADELTA_DECAY);
        parameter.add_(move, new Scalar(-rate));
    }

    private static Tensor averageSquare(Tensor average, Tensor latest, double decay) {
        return average.mul_(new Scalar(decay)).addcmul_(latest, latest, new Scalar(1 - decay));
    }

    private Tensor moment(String name, Tensor parameter) {
        int[] shape = TorchDevice.shape(parameter);
        return moments.get(name, shape, () -> new float[Shapes.count(shape)]);
    }

    @Override
    public void close() {
        moments.close();
    }
}
