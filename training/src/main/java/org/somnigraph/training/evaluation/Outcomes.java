package org.somnigraph.training.evaluation;

import static org.somnigraph.training.networks.Prediction.STAGES;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Predictions beside the expert's stages, for scored epochs only. */
public final class Outcomes {
    private static final double LEAST_PROBABILITY = 1e-12;

    private byte[] truth = new byte[0];
    private float[] probabilities = new float[0];
    private int size;

    /** Adds a night's [epochs, 5] probabilities, leaving out the epochs whose stage is negative. */
    public Outcomes add(byte[] stages, float[] predicted) {
        if (size + stages.length > truth.length) {
            truth = Arrays.copyOf(truth, 2 * size + stages.length);
            probabilities = Arrays.copyOf(probabilities, truth.length * STAGES);
        }
        for (int epoch = 0; epoch < stages.length; epoch++) {
            if (stages[epoch] >= 0) {
                System.arraycopy(predicted, epoch * STAGES, probabilities, size * STAGES, STAGES);
                truth[size++] = stages[epoch];
            }
        }
        return this;
    }

    /** The most probable stage of one epoch of [epochs, 5]. */
    public static int likeliest(float[] probabilities, int epoch) {
        int best = 0;
        for (int stage = 1; stage < STAGES; stage++) {
            best = probabilities[epoch * STAGES + stage] > probabilities[epoch * STAGES + best] ? stage : best;
        }
        return best;
    }

    public int size() {
        return size;
    }

    public boolean correct(int epoch) {
        return predicted(epoch) == truth[epoch];
    }

    public double confidence(int epoch) {
        return probability(epoch, predicted(epoch));
    }

    public double accuracy() {
        return (double) IntStream.range(0, size).filter(this::correct).count() / size;
    }

    /** The mean negative log probability of the expert's stage. */
    public double logLoss() {
        return IntStream.range(0, size)
                        .mapToDouble(epoch -> -Math.log(Math.max(LEAST_PROBABILITY, probability(epoch, truth[epoch]))))
                        .sum()
                / size;
    }

    /** The epochs from the most confident to the least. */
    public int[] byConfidence() {
        return descending(this::confidence);
    }

    int[] descending(IntToDoubleFunction score) {
        double[] scores = IntStream.range(0, size).mapToDouble(score).toArray();
        return IntStream.range(0, size)
                .boxed()
                .sorted(Comparator.comparingDouble(epoch -> -scores[epoch]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    int truth(int epoch) {
        return truth[epoch];
    }

    int predicted(int epoch) {
        return likeliest(probabilities, epoch);
    }

    double probability(int epoch, int stage) {
        return probabilities[epoch * STAGES + stage];
    }
}
