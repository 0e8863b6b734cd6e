package org.somnigraph.hypnogram;

import java.util.List;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;

/** An AASM sleep stage. The ordinals of the five scored stages index probabilities and confusion matrices. */
public enum Stage {
    W,
    N1,
    N2,
    N3,
    R,
    UNSCORED;

    /** The five stages that a scorer or a model can give, in class order. */
    public static final List<Stage> SCORED = List.of(W, N1, N2, N3, R);

    /** The stage with exactly this {@link #label()}. */
    public static Stage ofLabel(String label) {
        for (Stage stage : values()) {
            if (stage.label().equals(label)) {
                return stage;
            }
        }
        throw new Refusal(Fault.MALFORMED_HYPNOGRAM, "'" + label + "' is not a stage: use W, N1, N2, N3, R or ?");
    }

    /** {@code W}, {@code N1}, {@code N2}, {@code N3}, {@code R}, or {@code ?} for an unscored epoch. */
    public String label() {
        return this == UNSCORED ? "?" : name();
    }

    public boolean isScored() {
        return this != UNSCORED;
    }

    public boolean isSleep() {
        return this != UNSCORED && this != W;
    }
}
