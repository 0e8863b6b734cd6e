package org.somnigraph.inference;

import jakarta.inject.Singleton;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;
import org.somnigraph.inference.memory.Need;
import org.somnigraph.inference.registry.Catalogue;
import org.somnigraph.inference.registry.RegistryTables;
import org.somnigraph.inference.registry.Sessions;
import org.somnigraph.inference.registry.Version;
import org.somnigraph.kit.wire.Packed;
import org.somnigraph.model.FloatTensor;
import org.somnigraph.model.LoadedModel;
import org.somnigraph.proto.v1.InferRequest;
import org.somnigraph.proto.v1.InferResponse;
import org.somnigraph.proto.v1.ModelMetadata;
import org.somnigraph.proto.v1.TensorMetadata;

/** Models as functions of tensors, for the Open Inference Protocol. */
@Singleton
final class RawInference {
    private static final int MAX_ANSWER_BYTES = 32 << 20;

    private final RegistryTables tables;
    private final Sessions sessions;

    RawInference(RegistryTables tables, Sessions sessions) {
        this.tables = tables;
        this.sessions = sessions;
    }

    ModelMetadata metadata(String selector) {
        Catalogue catalogue = tables.current();
        Version version = catalogue.resolve(selector).inUse();
        ModelMetadata.Builder metadata = ModelMetadata.newBuilder()
                .setModel(version.id())
                .addAllVersions(catalogue.versionsOf(version.name()).stream()
                        .filter(other -> !other.retired())
                        .map(other -> other.content().version())
                        .toList());
        if (version.isCommittee()) {
            sessions.warmUp(version);
            return metadata.addAllMembers(
                            version.members().stream().map(Version::id).toList())
                    .build();
        }
        return use(
                version,
                Need.NONE,
                model -> metadata.addAllInputs(describe(model.inputShapes()))
                        .addAllOutputs(describe(model.outputShapes()))
                        .build());
    }

    InferResponse infer(InferRequest request) {
        Version version = tables.current().resolve(request.getModel()).inUse();
        if (version.isCommittee()) {
            throw new Refusal(
                    Fault.INVALID_REQUEST,
                    version.reference() + " is a committee, whose members each take their own tensors. Send them to "
                            + version.members().stream().map(Version::reference).collect(Collectors.joining(", ")));
        }
        // The outputs are in the heap beside the inputs, and then beside their packed copy.
        long bytes = request.getSerializedSize();
        Need need = new Need(MAX_ANSWER_BYTES + Math.max(bytes, MAX_ANSWER_BYTES), bytes);
        return use(version, need, model -> {
            InferResponse.Builder response = InferResponse.newBuilder().setModel(version.id());
            run(model, request)
                    .forEach((name, tensor) -> response.addOutputsBuilder()
                            .setName(name)
                            .addAllShape(Arrays.stream(tensor.shape()).boxed().toList())
                            .setValues(Packed.of(tensor.values())));
            return response.build();
        });
    }

    private <T> T use(Version network, Need need, Function<LoadedModel, T> work) {
        return sessions.use(
                "This request to " + network.reference(),
                List.of(network),
                need,
                models -> work.apply(models.apply(network.content().networks().get(0))));
    }

    private static Map<String, FloatTensor> run(LoadedModel model, InferRequest request) {
        Set<String> known = model.outputShapes().keySet();
        Set<String> wanted = request.getOutputsCount() == 0 ? known : new LinkedHashSet<>(request.getOutputsList());
        if (!known.containsAll(wanted)) {
            throw new Refusal(
                    Fault.INVALID_REQUEST,
                    model.manifest().reference() + " has the outputs " + known + ", not " + wanted);
        }
        AtomicLong answerBytes = new AtomicLong();
        return model.run(inputs(request, model), wanted, (name, shape) -> {
            if (answerBytes.addAndGet(Arrays.stream(shape).reduce(Float.BYTES, Math::multiplyExact))
                    > MAX_ANSWER_BYTES) {
                throw new Refusal(
                        Fault.LIMIT_EXCEEDED, "The answer would pass 32 MiB. Send fewer epochs, or name the outputs");
            }
        });
    }

    private static Map<String, FloatTensor> inputs(InferRequest request, LoadedModel model) {
        Map<String, FloatTensor> inputs = new LinkedHashMap<>();
        for (var input : request.getInputsList()) {
            long[] shape =
                    input.getShapeList().stream().mapToLong(Long::longValue).toArray();
            if (input.getValues().isEmpty()) {
                throw new Refusal(Fault.INVALID_REQUEST, "The input \"" + input.getName() + "\" holds no values");
            }
            inputs.put(input.getName(), new FloatTensor(Packed.floats(input.getValues()), shape));
        }
        if (inputs.size() != request.getInputsCount()
                || !inputs.keySet().equals(model.inputShapes().keySet())) {
            throw new Refusal(
                    Fault.INVALID_REQUEST,
                    model.manifest().reference() + " takes each of these inputs once: " + model.inputShapes());
        }
        return inputs;
    }

    private static List<TensorMetadata> describe(Map<String, List<Long>> shapes) {
        return shapes.entrySet().stream()
                .map(tensor -> TensorMetadata.newBuilder()
                        .setName(tensor.getKey())
                        .setDatatype("FP32")
                        .addAllShape(tensor.getValue())
                        .build())
                .toList();
    }
}
