package org.somnigraph.hypnogram;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * A hypnogram with what its scorer knew of its own certainty.
 *
 * @param probabilities five for each epoch in the order of {@link Stage#SCORED}, NaN for an epoch that has none; null
 *     for a human's scoring
 * @param doubtful the epochs that a person should check
 */
public record Scoring(Hypnogram hypnogram, float @Nullable [] probabilities, BitSet doubtful) {
    private static final int CLASSES = 5;

    public Scoring {
        if (probabilities != null && probabilities.length != hypnogram.epochs() * CLASSES) {
            throw new IllegalArgumentException(
                    probabilities.length + " probabilities do not fit " + hypnogram.epochs() + " epochs");
        }
    }

    /** A scoring with stages only. */
    public static Scoring of(Hypnogram hypnogram) {
        return new Scoring(hypnogram, null, new BitSet());
    }

    /** NaN where the scoring has none. */
    public float probability(int epoch, Stage stage) {
        return probabilities == null || !stage.isScored()
                ? Float.NaN
                : probabilities[epoch * CLASSES + stage.ordinal()];
    }

    /** The probability of the stage that the epoch was given; NaN where there is none. */
    public float confidence(int epoch) {
        return probability(epoch, hypnogram.stage(epoch));
    }
}
