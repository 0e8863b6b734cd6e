package org.somnigraph.training.tensor;

/**
 * A rule for moving parameters along their gradients, with the constants of the paper that proposed it.
 *
 * @param weightDecay decoupled for the AdamW rules, and added to the gradient for the others
 * @param clipNorm the largest joint norm that the gradients may have; 0 for no limit
 */
public record Optimiser(Rule rule, double weightDecay, double clipNorm) {
    public enum Rule {
        ADAM,
        ADAM_AMSGRAD,
        ADAMW,
        ADAMW_AMSGRAD,
        ADADELTA,
        /** Orthogonalised momentum for matrices, and AdamW for the rest. It needs fewer steps than AdamW alone. */
        MUON
    }
}
