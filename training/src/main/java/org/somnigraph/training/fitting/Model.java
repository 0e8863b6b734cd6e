package org.somnigraph.training.fitting;

import org.somnigraph.training.data.InputPlan;
import org.somnigraph.training.data.Night;
import org.somnigraph.training.networks.Architectures;
import org.somnigraph.training.networks.Ensemble;
import org.somnigraph.training.networks.Network;
import org.somnigraph.training.tensor.TorchSession;
import org.somnigraph.training.tensor.Weights;

/**
 * A trained ensemble of one member or more.
 *
 * @param weights each member's under {@link Ensemble#member}
 */
public record Model(InputPlan plan, Weights weights, Calibration calibration) {
    public Network network() {
        return new Ensemble(Architectures.build(plan.design()), plan.settings().count("members"));
    }

    /** Loads the weights into libtorch. */
    public Predictor open(boolean allowCuda) {
        return new Predictor(new TorchSession(0, weights, allowCuda), network(), plan, calibration.temperature());
    }

    /** A model that is ready to stage nights. */
    public record Predictor(TorchSession session, Network network, InputPlan plan, double temperature)
            implements AutoCloseable {
        /** [epochs, 5] for a stored night. */
        public float[] probabilities(Night night) {
            return Logits.softmax(logits(night), temperature);
        }

        float[] logits(Night night) {
            return Logits.of(session, network, plan, night);
        }

        @Override
        public void close() {
            session.close();
        }
    }
}
