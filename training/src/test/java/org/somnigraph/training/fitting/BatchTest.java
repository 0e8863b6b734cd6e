package org.somnigraph.training.fitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.somnigraph.training.tensor.Passes.torch;

import java.nio.FloatBuffer;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.somnigraph.training.data.Night;
import org.somnigraph.training.data.Trace;
import org.somnigraph.training.networks.Design;
import org.somnigraph.training.networks.ExplanationOutput;
import org.somnigraph.training.networks.Network;
import org.somnigraph.training.networks.Prediction;
import org.somnigraph.training.presets.Presets;
import org.somnigraph.training.tensor.Scope;
import org.somnigraph.training.tensor.Tensor;

class BatchTest {
    @Test
    void tiltSpreadsAnImpulseOverThreeSamplesOnEachSide() {
        Trace impulse = new Trace(FloatBuffer.wrap(new float[] {0, 0, 0, 0, 12, 0, 0, 0, 0}), new boolean[] {true});
        Night night = new Night("a", new byte[1], new TreeMap<>(Map.of(0, impulse)), List.of(), new float[0]);
        Batch batch = new Batch(
                new Design(List.of("frontal"), 9, Presets.named("pearnet")), List.of(new Batch.Run(night, 0, 1, 0)));

        batch.tilt(() -> 1);

        assertThat(torch(scope -> batch.through(new Echo(), scope).logits()))
                .containsExactly(new double[] {0, 3, 4, 6, 12, 6, 4, 3, 0}, within(1e-5));
    }

    /** Answers with its input. */
    private static final class Echo implements Network {
        @Override
        public Prediction predict(Scope scope, Tensor features, Tensor mask) {
            return new Prediction(features, null, Map.of());
        }

        @Override
        public List<ExplanationOutput> explanations() {
            return List.of();
        }
    }
}
