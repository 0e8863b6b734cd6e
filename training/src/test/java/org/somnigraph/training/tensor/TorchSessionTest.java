package org.somnigraph.training.tensor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.somnigraph.training.layers.Dense;
import org.somnigraph.training.layers.Norms;
import org.somnigraph.training.tensor.Optimiser.Rule;

class TorchSessionTest {
    /** Where a parameter that starts at 1 ends after steps with the given gradients. */
    private static double descend(Optimiser optimiser, double rate, double... gradients) {
        try (TorchSession session = new TorchSession(1, Weights.NONE, false)) {
            for (double gradient : gradients) {
                session.step(
                        optimiser,
                        rate,
                        scope -> scope.parameter("w", Initial.ONES, 1)
                                .times(gradient)
                                .sum());
            }
            return session.weights().arrays().get("w").values()[0];
        }
    }

    private static Tensor noisyLoss(Scope scope) {
        Tensor hidden = Dense.apply(scope.in("hidden"), Passes.tensor(scope, Passes.noise(3, 8, 4)), 6);
        Tensor dropped = scope.dropout(Norms.batch(scope.in("norm"), hidden), 0.3);
        return dropped.plus(scope.noiseLike(dropped)).minus(1).square().mean();
    }

    private static void train(TorchSession session, Rule rule, int firstStep, int untilStep) {
        for (int step = firstStep; step < untilStep; step++) {
            session.reseed(step);
            session.step(new Optimiser(rule, 0.01, 1), 0.05, TorchSessionTest::noisyLoss);
        }
    }

    private static Weights throughBytes(Weights weights) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        weights.writeTo(new DataOutputStream(bytes));
        return Weights.readFrom(new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())));
    }

    @Test
    void adamFollowsItsBiasCorrectedMoments() {
        double mean = (0.9 * 0.1 * 2 + 0.1 * -1) / (1 - 0.81);
        double square = (0.999 * 0.001 * 4 + 0.001) / (1 - 0.999 * 0.999);
        assertThat(descend(new Optimiser(Rule.ADAM, 0, 0), 0.1, 2, -1))
                .isCloseTo(1 - 0.1 - 0.1 * mean / Math.sqrt(square), within(1e-6));
    }

    @Test
    void amsgradDividesByTheLargestSecondMomentSoFar() {
        double mean = 0.9 * 0.1 * 2 / (1 - 0.81);
        double peak = 0.001 * 4 / (1 - 0.999 * 0.999);
        assertThat(descend(new Optimiser(Rule.ADAMW_AMSGRAD, 0, 0), 1, 2, 0))
                .isCloseTo(-mean / Math.sqrt(peak), within(1e-5));
    }

    @Test
    void adamwDecaysTheWeightWhileAdamAddsTheDecayToTheGradient() {
        assertThat(descend(new Optimiser(Rule.ADAMW, 0.5, 0), 0.1, 0)).isCloseTo(0.95, within(1e-6));
        assertThat(descend(new Optimiser(Rule.ADAM, 0.5, 0), 0.1, 0)).isCloseTo(0.9, within(1e-6));
    }

    @Test
    void adadeltaScalesByItsPastMoves() {
        double first = Math.sqrt(1e-6 / (0.05 * 4 + 1e-6)) * 2;
        double second = Math.sqrt((0.05 * first * first + 1e-6) / (0.95 * 0.05 * 4 + 0.05 + 1e-6));
        assertThat(descend(new Optimiser(Rule.ADADELTA, 0, 0), 1, 2, 1)).isCloseTo(1 - first - second, within(1e-6));
    }

    @Test
    void aGradientPastTheLimitActsAsOneAtTheLimit() {
        assertThat(descend(new Optimiser(Rule.ADAM, 0, 2), 0.1, 500, -1))
                .isCloseTo(descend(new Optimiser(Rule.ADAM, 0, 0), 0.1, 2, -1), within(1e-6));
    }

    @Test
    void aLossThatIsNotANumberMovesNothing() {
        assertThat(descend(new Optimiser(Rule.ADAM, 0, 0), 0.1, Double.NaN, 2)).isCloseTo(0.9, within(1e-6));
    }

    @ParameterizedTest
    @EnumSource(Rule.class)
    void aResumedRunEndsWithTheVeryWeightsOfAnUnbrokenOne(Rule rule) throws IOException {
        try (TorchSession unbroken = new TorchSession(7, Weights.NONE, false);
                TorchSession interrupted = new TorchSession(7, Weights.NONE, false)) {
            train(unbroken, rule, 0, 6);
            train(interrupted, rule, 0, 3);
            assertThat(interrupted.weights()).usingRecursiveComparison().isNotEqualTo(unbroken.weights());
            try (TorchSession resumed = new TorchSession(7, throughBytes(interrupted.weights()), false)) {
                resumed.restoreOptimiser(throughBytes(interrupted.optimiserState()));
                train(resumed, rule, 3, 6);
                assertThat(resumed.weights()).usingRecursiveComparison().isEqualTo(unbroken.weights());
            }
        }
    }

    @Test
    void dropoutZeroesItsShareAndKeepsTheMean() {
        try (TorchSession session = new TorchSession(1, Weights.NONE, false)) {
            Weights gradients =
                    session.gradients(scope -> scope.dropout(scope.parameter("w", Initial.ONES, 20_000), 0.2)
                            .sum());
            double[] factors = Passes.doubles(gradients.arrays().get("w").values());
            assertThat(factors).containsOnly(0, 1.25);
            assertThat(Arrays.stream(factors).average().orElseThrow()).isCloseTo(1, within(0.02));
        }
    }

    @Test
    void savedWeightsOfAnotherShapeAreRefusedByName() {
        assertThatThrownBy(() ->
                        Passes.torch(Map.of("w", Passes.noise(0, 3)), scope -> scope.parameter("w", Initial.ONES, 4)))
                .hasMessage("The weight w has the shape [3], but the network needs [4]");
    }
}
