package org.somnigraph.model;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/** Runs a model over a night in overlapping batches, so that memory is bounded and the cuts leave no trace. */
final class Batches {
    private static final int BATCH_VALUES = 1 << 18;
    private static final int MAX_BATCH_EPOCHS = 1024;

    /** The epochs by which batches overlap are run twice, so they are kept to a fifth of the work. */
    private static final int LEAST_CONTEXTS = 4;

    private static final double SUM_TOLERANCE = 1e-3;

    private Batches() {}

    static Set<String> outputsOf(Manifest manifest) {
        Set<String> outputs = new LinkedHashSet<>(List.of(LoadedModel.PROBABILITIES));
        manifest.explanations().forEach(output -> outputs.add(output.name()));
        return outputs;
    }

    static int epochsPerBatch(Manifest.Input input) {
        int fitting =
                Math.min(MAX_BATCH_EPOCHS, BATCH_VALUES / (input.channels().size() * input.width()));
        return input.wholeNight() ? Integer.MAX_VALUE / 2 : Math.max(LEAST_CONTEXTS * input.contextEpochs(), fitting);
    }

    /**
     * Each output as {@code [the night's epochs, its values]}, NaN where an epoch cannot be staged. Such epochs are left
     * out of the run, so that they do not disturb their neighbours.
     */
    static Map<String, float[]> run(LoadedModel model, ModelInput night, int epochsPerBatch) {
        int[] usable =
                IntStream.range(0, night.epochs()).filter(night::isUsable).toArray();
        int margin = model.manifest().input().contextEpochs() / 2;
        Map<String, float[]> results = new HashMap<>();
        int epochValues = night.fedChannels() * night.width();
        int longest = Math.min(usable.length, epochsPerBatch + 2 * margin);
        FloatBuffer features = ByteBuffer.allocateDirect(Math.multiplyExact(longest, epochValues * Float.BYTES))
                .order(ByteOrder.nativeOrder())
                .asFloatBuffer();
        for (int first = 0; first < usable.length; first += epochsPerBatch) {
            int end = Math.min(usable.length, first + epochsPerBatch);
            int from = Math.max(0, first - margin);
            int[] epochs = Arrays.copyOfRange(usable, from, Math.min(usable.length, end + margin));
            night.writeFeatures(epochs, features.clear().limit(epochs.length * epochValues));
            Map<String, FloatTensor> outputs = runOne(model, epochs.length, features, night.mask(epochs));
            for (Map.Entry<String, FloatTensor> output : outputs.entrySet()) {
                float[] values = bySlot(model.manifest(), night, output.getKey(), output.getValue());
                int width = values.length / epochs.length;
                float[] result = results.computeIfAbsent(output.getKey(), name -> unknown(night.epochs() * width));
                for (int index = first; index < end; index++) {
                    System.arraycopy(values, (index - from) * width, result, usable[index] * width, width);
                }
            }
        }
        return results;
    }

    /** An output over the channels that were fed, as one over the manifest's. */
    private static float[] bySlot(Manifest manifest, ModelInput night, String name, FloatTensor output) {
        if (!manifest.input().anyChannels()
                || manifest.explanations().stream()
                        .noneMatch(known ->
                                known.name().equals(name) && known.nodes().isEmpty())) {
            return output.values();
        }
        return spread(output, night.slots(), manifest.input().channels().size());
    }

    /** Weights or a graph over some {@code slots}, with zeros for the others of {@code all}. */
    static float[] spread(FloatTensor output, int[] slots, int all) {
        boolean graph = output.shape().length == 3;
        float[] spread = new float[(int) output.shape()[0] * (graph ? all * all : all)];
        for (int i = 0; i < output.values().length; i++) {
            int row = i / slots.length;
            int spreadRow = graph ? row / slots.length * all + slots[row % slots.length] : row;
            spread[spreadRow * all + slots[i % slots.length]] = output.values()[i];
        }
        return spread;
    }

    static float[] unknown(int length) {
        float[] values = new float[length];
        Arrays.fill(values, Float.NaN);
        return values;
    }

    /** Runs one batch, and holds the outputs to what the manifest promises. */
    static Map<String, FloatTensor> runOne(LoadedModel model, int epochs, FloatBuffer features, float[] mask) {
        Manifest manifest = model.manifest();
        int channels = mask.length / epochs;
        Map<String, LoadedModel.Feed> inputs = new HashMap<>();
        inputs.put(
                LoadedModel.FEATURES,
                new LoadedModel.Feed(
                        features, epochs, channels, manifest.input().width()));
        if (manifest.input().mask()) {
            inputs.put(LoadedModel.MASK, new LoadedModel.Feed(FloatBuffer.wrap(mask), epochs, channels));
        }
        Map<String, FloatTensor> outputs = model.feed(
                inputs, outputsOf(manifest), (name, shape) -> checkShape(manifest, name, shape, epochs, channels));
        checkProbabilities(Objects.requireNonNull(outputs.get(LoadedModel.PROBABILITIES)), epochs);
        return outputs;
    }

    private static void checkShape(Manifest manifest, String name, long[] shape, int epochs, int channels) {
        int stages = Manifest.STAGES.size();
        if (name.equals(LoadedModel.PROBABILITIES) && !Arrays.equals(shape, new long[] {epochs, stages})) {
            throw ModelPackage.invalid("The output \"probabilities\" has the shape " + Arrays.toString(shape)
                    + ", not [" + epochs + ", " + stages + "].");
        }
        for (Manifest.Output output : manifest.explanations()) {
            long nodes = output.nodes().isEmpty() ? channels : output.nodes().size();
            if (output.name().equals(name)
                    && !Arrays.equals(shape, new long[] {epochs, nodes})
                    && !Arrays.equals(shape, new long[] {epochs, nodes, nodes})) {
                throw ModelPackage.invalid("The output \"" + name + "\" has the shape " + Arrays.toString(shape)
                        + ", which does not suit " + epochs + " epochs and " + nodes + " nodes.");
            }
        }
    }

    private static void checkProbabilities(FloatTensor probabilities, int epochs) {
        int stages = Manifest.STAGES.size();
        for (int epoch = 0; epoch < epochs; epoch++) {
            double sum = 0;
            for (int stage = 0; stage < stages; stage++) {
                float value = probabilities.values()[epoch * stages + stage];
                sum += value < 0 ? Double.NaN : value;
            }
            if (Double.isNaN(sum) || Math.abs(sum - 1) > SUM_TOLERANCE) {
                throw ModelPackage.invalid(
                        "The output \"probabilities\" is not five non-negative numbers that sum to 1.");
            }
        }
    }
}
