package org.somnigraph.model;

import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;

/** What a package must pass before it may serve. Reading it has already checked its manifest and checksum. */
public final class PackageCheck {
    private static final int TRIAL_EPOCHS = 12;

    private PackageCheck() {}

    /** Checks that the model is self-contained, that its shapes are the manifest's, and that trial runs give probabilities. */
    public static void verify(ModelPackage model) {
        verify(model, null);
    }

    /** @param memory the bound on the trials; null for none */
    public static void verify(ModelPackage model, @Nullable ModelMemory memory) {
        OnnxScan.requireSelfContained(model.onnx());
        try (LoadedModel loaded = new ModelRuntime(Device.CPU, memory).load(model)) {
            checkInputs(loaded);
            for (String output : Batches.outputsOf(model.manifest())) {
                if (!loaded.outputShapes().containsKey(output)) {
                    throw ModelPackage.invalid("The model has no output \"" + output + "\"; its outputs are "
                            + loaded.outputShapes().keySet() + ".");
                }
            }
            Manifest.Input input = model.manifest().input();
            trial(loaded);
            trial(loaded, 1, input.anyChannels() ? 1 : input.channels().size());
        }
    }

    private static void checkInputs(LoadedModel model) {
        Manifest.Input input = model.manifest().input();
        long channels = input.anyChannels() ? -1 : input.channels().size();
        Map<String, List<Long>> expected = new TreeMap<>();
        expected.put(LoadedModel.FEATURES, List.of(-1L, channels, (long) input.width()));
        if (input.mask()) {
            expected.put(LoadedModel.MASK, List.of(-1L, channels));
        }
        if (!expected.keySet().equals(model.inputShapes().keySet())) {
            throw ModelPackage.invalid("The manifest calls for the inputs " + expected.keySet() + ", but the model has "
                    + model.inputShapes().keySet() + ".");
        }
        expected.forEach((name, shape) -> {
            List<Long> declared = model.inputShapes().getOrDefault(name, List.of());
            boolean agrees = declared.size() == shape.size()
                    && IntStream.range(0, shape.size())
                            .allMatch(axis ->
                                    declared.get(axis) < 0 || declared.get(axis).equals(shape.get(axis)));
            if (!agrees) {
                throw ModelPackage.invalid("The manifest gives \"" + name + "\" the shape " + shape
                        + " (-1: any number), but the model declares " + declared + ".");
            }
        });
    }

    /** Refuses unless a run on noise gives probabilities. */
    static void trial(LoadedModel model) {
        trial(model, TRIAL_EPOCHS, model.manifest().input().channels().size());
    }

    private static void trial(LoadedModel model, int epochs, int channels) {
        Manifest.Input input = model.manifest().input();
        Random random = new Random(epochs);
        float[] features = new float[epochs * channels * input.width()];
        for (int i = 0; i < features.length; i++) {
            features[i] = (float) random.nextGaussian();
        }
        float[] mask = new float[epochs * channels];
        Arrays.fill(mask, 1);
        try {
            Batches.runOne(model, epochs, FloatBuffer.wrap(features), mask);
        } catch (Refusal e) {
            Fault fault = e.fault() == Fault.LIMIT_EXCEEDED ? e.fault() : Fault.INVALID_MODEL_PACKAGE;
            throw new Refusal(fault, "A trial run on " + epochs + " epochs failed. " + e.getMessage(), e);
        }
    }
}
