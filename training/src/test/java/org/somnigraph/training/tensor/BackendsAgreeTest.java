package org.somnigraph.training.tensor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import ai.onnxruntime.OrtException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.somnigraph.training.layers.BiGru;
import org.somnigraph.training.layers.BiLstm;
import org.somnigraph.training.layers.Conv1d;
import org.somnigraph.training.layers.Dense;
import org.somnigraph.training.layers.Masks;
import org.somnigraph.training.layers.Norms;

class BackendsAgreeTest {
    private static final int CHANNELS = 3;
    private static final int WIDTH = 12;

    private interface Operation extends BiFunction<Scope, Tensor, Tensor> {}

    static Stream<Named<Operation>> operations() {
        Map<String, Operation> all = new LinkedHashMap<>();
        for (Unary function : Unary.values()) {
            boolean needsPositive = function == Unary.SQRT || function == Unary.LOG;
            all.put(function.name(), (scope, x) -> (needsPositive ? x.plus(3) : x.times(2)).apply(function));
        }
        for (Binary function : Binary.values()) {
            all.put(
                    function + " broadcast",
                    (scope, x) -> x.apply(function, x.meanKeeping(1).plus(2).abs()));
            all.put(function + " number", (scope, x) -> x.apply(function, 0.5));
        }
        for (Reduction reduction : Reduction.values()) {
            all.put(reduction + " over epochs", (scope, x) -> x.reduce(reduction, 0, true));
            all.put(reduction + " over the last axis", (scope, x) -> x.reduce(reduction, -1, false));
        }
        all.put("softplus far out", (scope, x) -> x.times(60).softplus().times(0.01));
        all.put("mean of all", (scope, x) -> x.mean());
        all.put("leakyRelu", (scope, x) -> x.leakyRelu(0.2));
        all.put("softmax", (scope, x) -> x.softmax(1));
        all.put("logSoftmax", (scope, x) -> x.logSoftmax(-1));
        all.put("batched matmul", (scope, x) -> x.matmul(x.transpose(1, 2)));
        all.put(
                "broadcast matmul",
                (scope, x) -> scope.identity(CHANNELS).plus(1).matmul(x));
        all.put("merged epochs", (scope, x) -> x.reshape(x.size(0) * CHANNELS, WIDTH));
        all.put("split again", (scope, x) -> x.flatten(0, 1).reshape(-1, 2, 18).permute(2, 0, 1));
        all.put("take", (scope, x) -> x.take(1, 2, 0, 0, 1));
        all.put("slice and select", (scope, x) -> x.slice(2, 3, 7).select(1, 2));
        all.put("stack", (scope, x) -> Tensor.stack(List.of(x, x.negate()), -1));
        all.put("pad", (scope, x) -> x.pad(1, 2, 1));
        all.put("windows", (scope, x) -> x.windows(0, 2, 1));
        all.put("inner windows", (scope, x) -> x.unsqueeze(0).windows(1, 1, 1));
        all.put("maxPool", (scope, x) -> x.maxPool(4, 2, 2));
        all.put("meanPool", (scope, x) -> x.meanPool(3, 2, 1));
        all.put("dropout", (scope, x) -> scope.dropout(x, 0.5).detach());
        all.put("dense", (scope, x) -> Dense.apply(scope, x, 4));
        all.put("dense without bias", (scope, x) -> Dense.withoutBias(scope, x, 4));
        all.put("strided conv", (scope, x) -> Conv1d.apply(scope, x, 4, 5, Sliding.strided(3, 1)));
        all.put("causal conv", (scope, x) -> Conv1d.apply(scope, x, 4, 2, Sliding.causal(2, 2)));
        all.put("conv over epochs", (scope, x) -> Conv1d.apply(scope, x.permute(1, 2, 0), 4, 4, Sliding.same(4, 3)));
        all.put("conv with batch norm", (scope, x) -> Conv1d.normalised(scope, x, 4, 3, Sliding.same(3, 1)));
        all.put(
                "conv over two axes",
                (scope, x) -> x.unsqueeze(1)
                        .convolve(
                                scope.parameter("kernel", Initial.normal(0.3), 2, 1, 3, 4),
                                scope.parameter("bias", Initial.normal(1), 2),
                                Sliding.same(3, 1),
                                new Sliding(2, 1, 0, 3)));
        all.put("layer norm", Norms::layer);
        all.put("BiGRU within epochs", (scope, x) -> BiGru.apply(scope, x, 5));
        all.put("BiGRU over epochs", (scope, x) -> BiGru.apply(scope, x.transpose(0, 1), 5));
        all.put("BiLSTM within epochs", (scope, x) -> BiLstm.apply(scope, x, 5));
        all.put("BiLSTM over epochs", (scope, x) -> BiLstm.apply(scope, x.transpose(0, 1), 5));
        all.put("masked softmax", (scope, x) -> Masks.softmax(x, x.greaterThan(0), 1));
        all.put("masked mean", (scope, x) -> Masks.mean(x, x.greaterThan(0), 1));
        return all.entrySet().stream().map(entry -> Named.of(entry.getKey(), entry.getValue()));
    }

    @ParameterizedTest
    @MethodSource("operations")
    void oneExportedGraphMatchesLibtorchForAnyNumberOfEpochs(Operation operation) throws OrtException {
        try (TorchSession session = new TorchSession(1, Weights.NONE, false)) {
            // One step moves gains, shifts and running moments off their neutral first values.
            session.step(
                    new Optimiser(Optimiser.Rule.ADAM, 0, 0),
                    0.1,
                    scope -> operation
                            .apply(scope, Passes.tensor(scope, Passes.noise(0, 4, CHANNELS, WIDTH)))
                            .times(scope.parameter("probe", Initial.ONES, 1))
                            .square()
                            .mean());
            OnnxGraph graph = new OnnxGraph(session.weights());
            Tensor symbolic = operation.apply(graph.scope(), graph.input("x", OnnxGraph.EPOCHS, CHANNELS, WIDTH));
            graph.output("y", symbolic);
            for (int epochs : new int[] {1, 7}) {
                Weights.Array input = Passes.noise(epochs, epochs, CHANNELS, WIDTH);
                Weights.Array expected = session.evaluate(scope -> {
                    Tensor result = operation.apply(scope, Passes.tensor(scope, input));
                    return new Weights.Array(result.shape(), result.values());
                });
                Weights.Array actual = Passes.onnx(graph.toBytes(), input).get("y");
                assertThat(actual.shape()).isEqualTo(expected.shape());
                assertThat(Arrays.stream(symbolic.shape())
                                .map(size -> size < 0 ? -size * epochs : size)
                                .toArray())
                        .isEqualTo(expected.shape());
                assertThat(actual.values()).containsExactly(expected.values(), within(1e-5f));
            }
        }
    }

    @Test
    void windowsRepeatTheFirstAndLastEntry() {
        assertThat(Passes.torch(
                        scope -> Passes.tensor(scope, Passes.shape(3), 1, 2, 3).windows(0, 2, 1)))
                .containsExactly(1, 1, 1, 2, 1, 1, 2, 3, 1, 2, 3, 3);
    }

    @Test
    void maskedEntriesGetNoWeightAndAnEmptyRowGivesZeros() {
        double[] weights = Passes.torch(scope -> Masks.softmax(
                Passes.tensor(scope, Passes.shape(2, 3), 0, 50, Math.log(3), 1, 2, 3),
                Passes.tensor(scope, Passes.shape(2, 3), 1, 0, 1, 0, 0, 0),
                1));
        assertThat(weights).containsExactly(new double[] {0.25, 0, 0.75, 0, 0, 0}, within(1e-6));
    }

    @Test
    void theWeightsOfAnEnsembleComeBackOutOfItsExport() {
        Weights member;
        try (TorchSession session = new TorchSession(1, Weights.NONE, false)) {
            session.evaluate(scope -> BiGru.apply(scope, Passes.tensor(scope, Passes.noise(0, 1, 2, 3)), 4)
                    .values());
            member = session.weights();
        }
        OnnxGraph graph = new OnnxGraph(member.under("first").plus(member.under("second")));
        Tensor input = graph.input("x", 1, OnnxGraph.EPOCHS, 3);
        graph.output(
                "y",
                BiGru.apply(graph.scope().in("first"), input, 4)
                        .plus(BiGru.apply(graph.scope().in("second"), input, 4))
                        .times(0.5));

        Weights found = OnnxGraph.weightsOf(graph.toBytes());

        assertThat(found.count()).isEqualTo(2 * member.count());
        assertThat(found.within("second")).usingRecursiveComparison().isEqualTo(member);
    }

    @Test
    void exportNamesAWeightThatWasNeverTrained() {
        OnnxGraph graph = new OnnxGraph(Weights.NONE);
        assertThatThrownBy(() -> Dense.apply(graph.scope().in("head"), graph.input("x", OnnxGraph.EPOCHS, 3), 5))
                .hasMessageContaining("head.bias");
    }
}
