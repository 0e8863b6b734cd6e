package org.somnigraph.training.tensor;

import org.bytedeco.pytorch.Scalar;
import org.bytedeco.pytorch.Tensor;

/** The Muon rule: a matrix moves along its momentum, with the singular values of that brought near to 1. */
final class Muon {
    private static final double DECAY = 0.9;
    private static final int SHORTEST_SIDE = 12;
    private static final double LEAST_NORM = 1e-12;

    /** A Newton-Schulz iteration, s ← As + Bs³ + Cs⁵, that is steep at zero so that few rounds will do. */
    private static final double A = 3.4445;

    private static final double B = -4.775;
    private static final double C = 2.0315;
    private static final int ROUNDS = 4;

    /** The usual root mean square of a step of Adam, so that one learning rate serves both rules. */
    private static final double STEP_SIZE = 0.2;

    private Muon() {}

    /** Leading axes are taken together as the rows. */
    static boolean suits(Tensor parameter) {
        return parameter.dim() >= 2 && Math.min(parameter.size(-2), parameter.size(-1)) >= SHORTEST_SIDE;
    }

    static void step(Tensor parameter, Tensor gradient, Tensor momentum, double rate) {
        momentum.lerp_(gradient, new Scalar(1 - DECAY));
        Tensor matrix = gradient.lerp(momentum, new Scalar(DECAY)).reshape(-1, parameter.size(-1));
        boolean tall = matrix.size(0) > matrix.size(1);
        Tensor wide = (tall ? matrix.t() : matrix).div(matrix.norm().clamp_min(new Scalar(LEAST_NORM)));
        for (int round = 0; round < ROUNDS; round++) {
            Tensor gram = wide.mm(wide.t());
            Tensor polynomial = gram.addmm(gram, gram, new Scalar(B), new Scalar(C));
            wide = wide.addmm(polynomial, wide, new Scalar(A), new Scalar(1));
        }
        double length = rate * STEP_SIZE * Math.sqrt((double) wide.size(1));
        parameter.add_((tall ? wide.t() : wide).reshape_as(parameter), new Scalar(-length));
    }
}
