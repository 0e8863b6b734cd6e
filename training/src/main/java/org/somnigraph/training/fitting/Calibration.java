package org.somnigraph.training.fitting;

import java.util.List;
import org.somnigraph.training.data.Night;
import org.somnigraph.training.evaluation.Outcomes;

/**
 * What the validation subjects say about a model's confidence.
 *
 * @param temperature the logits are divided by this
 * @param reviewBelow an epoch whose confidence is below this should be checked by a person
 */
public record Calibration(double temperature, double reviewBelow) {
    private static final double COLDEST = 0.25;
    private static final double HOTTEST = 4;
    private static final int SEARCH_STEPS = 20;

    /** Epochs are flagged until those left are this accurate, within these shares of the night. */
    private static final double WANTED_ACCURACY = 0.9;

    private static final double FEWEST_FLAGGED = 0.05;
    private static final double MOST_FLAGGED = 0.3;

    /** From each night's [epochs, 5] logits. */
    static Calibration fit(List<Night> nights, List<float[]> logits) {
        // The log loss has one minimum along the temperature, so thirds can be cut away.
        double low = Math.log(COLDEST);
        double high = Math.log(HOTTEST);
        for (int step = 0; step < SEARCH_STEPS; step++) {
            double third = (high - low) / 3;
            if (outcomes(nights, logits, Math.exp(low + third)).logLoss()
                    < outcomes(nights, logits, Math.exp(high - third)).logLoss()) {
                high -= third;
            } else {
                low += third;
            }
        }
        double temperature = Math.exp((low + high) / 2);
        return new Calibration(temperature, threshold(outcomes(nights, logits, temperature)));
    }

    static Outcomes outcomes(List<Night> nights, List<float[]> logits, double temperature) {
        Outcomes outcomes = new Outcomes();
        for (int i = 0; i < nights.size(); i++) {
            outcomes.add(nights.get(i).stages(), Logits.softmax(logits.get(i), temperature));
        }
        return outcomes;
    }

    private static double threshold(Outcomes outcomes) {
        int[] order = outcomes.byConfidence();
        int last = (int) ((1 - MOST_FLAGGED) * order.length);
        int correct = 0;
        for (int rank = 0; rank < (1 - FEWEST_FLAGGED) * order.length; rank++) {
            correct += outcomes.correct(order[rank]) ? 1 : 0;
            if (correct >= WANTED_ACCURACY * (rank + 1)) {
                last = Math.max(last, rank);
            }
        }
        return outcomes.confidence(order[last]);
    }
}
