package org.somnigraph.training.networks.pearnet;

import org.somnigraph.training.layers.Conv1d;
import org.somnigraph.training.layers.Dense;
import org.somnigraph.training.tensor.Scope;
import org.somnigraph.training.tensor.Sliding;
import org.somnigraph.training.tensor.Tensor;

/** The residual squeeze-and-excitation block of equations 1 and 2. */
final class SqueezeExcitation {
    private static final Sliding POINTWISE = Sliding.strided(1, 0);
    private static final int REDUCTION = 16;

    /** With fewer units than this, all of them are too often switched off from the start. */
    private static final int LEAST_BOTTLENECK = 4;

    private SqueezeExcitation() {}

    /** [batch, filters, steps] to [batch, channels, steps]. */
    static Tensor apply(Scope scope, Tensor maps, int channels) {
        Tensor inner = Conv1d.normalised(scope.in("conv1"), maps, channels, 1, POINTWISE)
                .relu();
        Tensor refined = Conv1d.normalised(scope.in("conv2"), inner, channels, 1, POINTWISE);
        // The sum in equation 2 needs both sides to have the same channels.
        Tensor shortcut = Conv1d.normalised(scope.in("shortcut"), maps, channels, 1, POINTWISE);
        return recalibrate(scope, shortcut, refined);
    }

    /** O = ReLU(φ + φ′ ⊗ ψ), with ψ = sigmoid(W₂ ReLU(W₁ mean(φ′))). */
    static Tensor recalibrate(Scope scope, Tensor shortcut, Tensor refined) {
        int channels = refined.size(1);
        int bottleneck = Math.max(LEAST_BOTTLENECK, channels / REDUCTION);
        Tensor squeezed = Dense.withoutBias(scope.in("squeeze"), refined.mean(2), bottleneck)
                .relu();
        Tensor excitation =
                Dense.withoutBias(scope.in("excite"), squeezed, channels).sigmoid();
        return shortcut.plus(refined.times(excitation.unsqueeze(2))).relu();
    }
}
