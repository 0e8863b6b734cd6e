package org.somnigraph.model;

import ai.onnxruntime.NodeInfo;
import ai.onnxruntime.OnnxJavaType;
import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OnnxValue;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import ai.onnxruntime.TensorInfo;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;

/** A warm ONNX session with its manifest. Any number of threads may run it; close it only when none does. */
public final class LoadedModel implements AutoCloseable {
    public static final String FEATURES = "features";
    public static final String MASK = "mask";
    public static final String PROBABILITIES = "probabilities";

    private final Manifest manifest;
    private final Device device;
    private final OrtEnvironment environment;
    private final OrtSession session;
    private final @Nullable ModelMemory memory;
    private final Map<String, List<Long>> inputShapes;
    private final Map<String, List<Long>> outputShapes;

    LoadedModel(Manifest manifest, Device device, OrtEnvironment environment, OrtSession session) throws OrtException {
        this(manifest, device, environment, session, null);
    }

    LoadedModel(
            Manifest manifest,
            Device device,
            OrtEnvironment environment,
            OrtSession session,
            @Nullable ModelMemory memory)
            throws OrtException {
        this.manifest = manifest;
        this.device = device;
        this.environment = environment;
        this.session = session;
        this.memory = memory;
        try {
            inputShapes = shapes(session.getInputInfo());
            outputShapes = shapes(session.getOutputInfo());
        } catch (Refusal e) {
            session.close();
            throw e;
        }
    }

    private static Map<String, List<Long>> shapes(Map<String, NodeInfo> nodes) {
        Map<String, List<Long>> shapes = new LinkedHashMap<>();
        nodes.forEach((name, node) -> {
            if (!(node.getInfo() instanceof TensorInfo tensor) || tensor.type != OnnxJavaType.FLOAT) {
                throw ModelPackage.invalid("The model's \"" + name + "\" is not a float32 tensor.");
            }
            shapes.put(name, Arrays.stream(tensor.getShape()).boxed().toList());
        });
        return Collections.unmodifiableMap(shapes);
    }

    public Manifest manifest() {
        return manifest;
    }

    public Device device() {
        return device;
    }

    /** The declared shape of each input, with -1 for a dynamic axis. */
    public Map<String, List<Long>> inputShapes() {
        return inputShapes;
    }

    /** The declared shape of each output, with -1 for a dynamic axis. */
    public Map<String, List<Long>> outputShapes() {
        return outputShapes;
    }

    /** Runs the model for all its outputs. */
    public Map<String, FloatTensor> run(Map<String, FloatTensor> inputs) {
        return run(inputs, outputShapes.keySet());
    }

    /**
     * Runs the model. Inputs that it cannot take are an {@link Fault#INVALID_REQUEST}. A run that does not fit in its
     * {@link ModelMemory} is {@link Fault#LIMIT_EXCEEDED}. Any other failure is {@link Fault#INTERNAL}.
     */
    public Map<String, FloatTensor> run(Map<String, FloatTensor> inputs, Set<String> outputs) {
        return run(inputs, outputs, (name, shape) -> {});
    }

    /** @param check sees each output's name and shape, and may refuse it before it is copied to the heap */
    public Map<String, FloatTensor> run(
            Map<String, FloatTensor> inputs, Set<String> outputs, BiConsumer<String, long[]> check) {
        Map<String, Feed> feeds = new HashMap<>();
        inputs.forEach((name, tensor) -> feeds.put(name, new Feed(FloatBuffer.wrap(tensor.values()), tensor.shape())));
        return feed(feeds, outputs, check);
    }

    /** An input. ONNX Runtime reads a direct buffer where it is, and copies any other into one that waits to be collected. */
    record Feed(FloatBuffer values, long... shape) {}

    Map<String, FloatTensor> feed(Map<String, Feed> inputs, Set<String> outputs, BiConsumer<String, long[]> check) {
        Map<String, OnnxTensor> tensors = new HashMap<>();
        try {
            for (Map.Entry<String, Feed> input : inputs.entrySet()) {
                Feed feed = input.getValue();
                tensors.put(input.getKey(), OnnxTensor.createTensor(environment, feed.values(), feed.shape()));
            }
            return memory == null
                    ? runOnce(tensors, outputs, check)
                    : memory.run(describeRun(inputs), () -> runOnce(tensors, outputs, check));
        } catch (OrtException e) {
            // ONNX Runtime has the same code for shapes that clash in an operator as for a failed allocation.
            if (takes(inputs) && !outputs.isEmpty() && outputShapes.keySet().containsAll(outputs)) {
                throw new Refusal(Fault.INTERNAL, manifest.reference() + " failed to run: " + e.getMessage(), e);
            }
            throw new Refusal(
                    Fault.INVALID_REQUEST, manifest.reference() + " cannot run this input: " + e.getMessage(), e);
        } finally {
            tensors.values().forEach(OnnxTensor::close);
        }
    }

    private Map<String, FloatTensor> runOnce(
            Map<String, OnnxTensor> inputs, Set<String> outputs, BiConsumer<String, long[]> check) throws OrtException {
        try (OrtSession.Result result = session.run(inputs, outputs)) {
            Map<String, FloatTensor> values = new LinkedHashMap<>();
            for (Map.Entry<String, OnnxValue> output : result) {
                OnnxTensor tensor = (OnnxTensor) output.getValue();
                long[] shape = tensor.getInfo().getShape();
                check.accept(output.getKey(), shape);
                values.put(
                        output.getKey(), new FloatTensor(tensor.getFloatBuffer().array(), shape));
            }
            return values;
        }
    }

    private String describeRun(Map<String, Feed> inputs) {
        Feed features = inputs.get(FEATURES);
        String run = "Running " + manifest.reference();
        return features == null || features.shape().length == 0
                ? run
                : run + " on " + features.shape()[0] + " epochs at once";
    }

    /** Whether these are the inputs that the manifest describes, for one epoch or more. */
    private boolean takes(Map<String, Feed> inputs) {
        Feed features = inputs.get(FEATURES);
        if (features == null || features.shape().length == 0 || !inputs.keySet().equals(inputShapes.keySet())) {
            return false;
        }
        long epochs = features.shape()[0];
        long channels = manifest.input().anyChannels() && features.shape().length > 1
                ? Math.max(1, features.shape()[1])
                : manifest.input().channels().size();
        long[] expected = {epochs, channels, manifest.input().width()};
        Feed mask = inputs.get(MASK);
        return epochs > 0
                && Arrays.equals(features.shape(), expected)
                && (mask == null || Arrays.equals(mask.shape(), Arrays.copyOf(expected, 2)));
    }

    @Override
    public void close() {
        try {
            session.close();
            if (memory != null) {
                ModelMemory.trim();
            }
        } catch (OrtException e) {
            throw new Refusal(Fault.INTERNAL, "ONNX Runtime cannot close " + manifest.reference() + ".", e);
        }
    }
}
