package org.somnigraph.training.networks.graphsleepnet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.somnigraph.training.tensor.Passes.array;
import static org.somnigraph.training.tensor.Passes.shape;
import static org.somnigraph.training.tensor.Passes.tensor;
import static org.somnigraph.training.tensor.Passes.torch;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.somnigraph.faults.Refusal;
import org.somnigraph.training.networks.Design;
import org.somnigraph.training.networks.NetworkChecks;
import org.somnigraph.training.presets.Presets;

class GraphSleepNetTest {
    @Test
    void theGraphLossAddsSparsityToTheVariation() {
        double[] loss = torch(scope -> graph(Map.of("sparsity", "0.1"))
                .loss(tensor(scope, shape(1, 2, 1), 1, 4), tensor(scope, shape(1, 2, 2), 0.8, 0.2, 0.5, 0.5)));

        assertThat(loss).containsExactly(new double[] {9 * 0.7 + 0.1 * (0.64 + 0.04 + 0.5)}, within(1e-5));
    }

    @Test
    void theTemporalConvolutionRectifiesBeforeAndAfter() {
        // (1, -5, 3) becomes (1, 0, 3); the kernel (1, 2, -1) then gives (2, -2, 6), and the bias adds 0.5.
        double[] convolved = torch(
                Map.of("weight", array(shape(1, 3), 1, 2, -1), "bias", array(shape(1), 0.5)),
                scope -> TemporalConvolution.apply(scope, tensor(scope, shape(1, 3, 1, 1), 1, -5, 3), 1, 3));

        assertThat(convolved).containsExactly(new double[] {2.5, 0, 6.5}, within(1e-6));
    }

    @Test
    void theNearestNeighbourGraphJoinsEachChannelToItselfAndTheClosest() {
        assertThat(adjacency(Map.of("adjacency", "knn", "neighbours", "1")))
                .containsExactly(0.5, 0.5, 0, 0.5, 0.5, 0, 0, 0.5, 0.5);
    }

    @Test
    void theDistanceGraphFallsWithTheArcBetweenElectrodes() {
        double[] graph = adjacency(Map.of("adjacency", "distance", "electrodes", "Fz, Cz, Oz"));

        assertThat(graph[1] / graph[0]).isCloseTo(Math.exp(-Math.toRadians(36)), within(1e-5));
        assertThat(graph[2] / graph[0]).isCloseTo(Math.exp(-Math.toRadians(108)), within(1e-5));
    }

    @Test
    void anUnknownElectrodeIsRefused() {
        assertThatThrownBy(() -> graph(Map.of("adjacency", "distance", "electrodes", "Fz, Cz, knee")))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining("knee");
    }

    @Test
    void thePaperPresetGetsGradientsLearnsAndExports() {
        new NetworkChecks("graphsleepnet-paper")
                .everyParameterGetsAGradient()
                .learnsWithin(200)
                .onnxMatchesLibtorch();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "adjacency=full",
                "adjacency=random",
                "adjacency=distance",
                "adjacency=knn",
                "adjacency=plv",
                "context=9"
            })
    void everyOptionGetsGradientsAndExports(String option) {
        new NetworkChecks("graphsleepnet", option, "neighbours=1")
                .everyParameterGetsAGradient("randomGraph", GraphSleepNet.PHASE_LOCKING)
                .onnxMatchesLibtorch();
    }

    private static double[] adjacency(Map<String, String> options) {
        return torch(scope -> graph(options).adjacency(scope, tensor(scope, shape(1, 3, 1), 0, 1, 5)));
    }

    private static SleepGraph graph(Map<String, String> options) {
        return new SleepGraph(new Design(
                List.of("frontal", "occipital", "eog"),
                1,
                Presets.named("graphsleepnet").with(options)));
    }
}
