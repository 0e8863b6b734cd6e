package org.somnigraph.training.fitting;

import java.util.List;
import java.util.random.RandomGenerator;
import org.somnigraph.training.data.Night;
import org.somnigraph.training.networks.Design;
import org.somnigraph.training.networks.Network;
import org.somnigraph.training.networks.Prediction;
import org.somnigraph.training.tensor.Scope;

/** Runs of one length, laid out as a network takes them. */
final class Batch {
    /** Consecutive epochs of a scaled night. */
    record Run(Night night, int first, int epochs) {}

    private final Design design;
    private final int runs;
    private final int span;
    private final float[] features;
    private final float[] mask;
    private final byte[] stages;

    Batch(Design design, List<Run> members) {
        int epochs = members.get(0).epochs();
        this.design = design;
        runs = members.size();
        span = epochs + 2 * design.margin();
        mask = new float[runs * span * design.channels()];
        features = new float[mask.length * design.width()];
        stages = new byte[runs * epochs];
        for (int index = 0; index < runs; index++) {
            Run run = members.get(index);
            System.arraycopy(run.night().stages(), run.first(), stages, index * epochs, epochs);
            run.night().layOut(run.first() - design.margin(), span, design.channels(), features, mask, index * span);
        }
    }

    /** A stage's ordinal, or {@link Night#UNSCORED}, for each epoch of each run. */
    byte[] stages() {
        return stages;
    }

    Prediction through(Network network, Scope scope) {
        return network.predict(
                scope,
                scope.constant(features, runs, span, design.channels(), design.width()),
                scope.constant(mask, runs, span, design.channels()));
    }

    /** Gives each channel of each run a random gain, and inverts it with the chance {@code flip}. */
    void varyGain(double flip, double logDeviation, RandomGenerator random) {
        int width = design.width();
        for (int run = 0; run < runs; run++) {
            for (int slot = 0; slot < design.channels(); slot++) {
                float gain =
                        (float) Math.exp(logDeviation * random.nextGaussian()) * (random.nextDouble() < flip ? -1 : 1);
                for (int epoch = 0; epoch < span; epoch++) {
                    int start = ((run * span + epoch) * design.channels() + slot) * width;
                    for (int i = start; i < start + width; i++) {
                        features[i] *= gain;
                    }
                }
            }
        }
    }
}
