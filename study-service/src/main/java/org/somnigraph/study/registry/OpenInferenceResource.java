package org.somnigraph.study.registry;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;
import org.somnigraph.kit.rpc.Peer;
import org.somnigraph.kit.rpc.Peers;
import org.somnigraph.kit.wire.Packed;
import org.somnigraph.proto.v1.FloatTensor;
import org.somnigraph.proto.v1.GetModelMetadataRequest;
import org.somnigraph.proto.v1.GetRuntimeRequest;
import org.somnigraph.proto.v1.InferRequest;
import org.somnigraph.proto.v1.InferResponse;
import org.somnigraph.proto.v1.InferenceServiceGrpc;
import org.somnigraph.proto.v1.ModelMetadata;
import org.somnigraph.proto.v1.TensorMetadata;
import org.somnigraph.study.access.Allowed;
import org.somnigraph.study.http.Failures;
import org.somnigraph.study.http.Inputs;
import org.somnigraph.study.http.LimitedInput;

/** The Open Inference Protocol, version 2, over HTTP. */
@Path("/v2")
@Tag(name = "Open Inference Protocol")
@Allowed(Allowed.To.READER)
public class OpenInferenceResource {
    private static final String MODEL = "/models/{name}";
    private static final String VERSION = MODEL + "/versions/{version}";
    private static final String FLOATS = "FP32";
    private static final long LARGEST_BODY_BYTES = 128L << 20;

    /** A request's tensors are in the heap, so the rest wait their turn. */
    private final Semaphore inferring = new Semaphore(4, true);

    private final Peer inference;
    private final ObjectMapper json;
    private final String release;

    OpenInferenceResource(
            Peers peers, ObjectMapper json, @ConfigProperty(name = "quarkus.application.version") String release) {
        this.inference = peers.inference();
        this.json = json;
        this.release = release;
    }

    public record ServerMetadata(String name, String version, List<String> extensions) {}

    public record Liveness(boolean live) {}

    public record Readiness(
            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String name,

            boolean ready) {}

    public record TensorShape(String name, String datatype, List<Long> shape) {}

    public record ModelDescription(
            String name, List<String> versions, String platform, List<TensorShape> inputs, List<TensorShape> outputs) {}

    public record Tensor(
            @Nullable String name,
            @Nullable List<Long> shape,
            @Nullable String datatype,
            @JsonDeserialize(using = FlatFloats.class) float @Nullable [] data) {}

    public record WantedOutput(@Nullable String name) {}

    public record InferenceRequest(
            @Nullable String id,
            @Nullable List<Tensor> inputs,
            @Nullable List<WantedOutput> outputs) {}

    public record InferenceResponse(
            @JsonProperty("model_name") String modelName,
            @JsonProperty("model_version") String modelVersion,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String id,

            List<Tensor> outputs) {}

    @GET
    @Operation(summary = "Server metadata")
    public ServerMetadata server() {
        return new ServerMetadata("somnigraph", release, List.of());
    }

    @GET
    @Path("/health/live")
    @Operation(summary = "Whether the gateway is live")
    public Liveness live() {
        return new Liveness(true);
    }

    @GET
    @Path("/health/ready")
    @Operation(summary = "Whether inference-service answers")
    public Readiness ready() {
        inference.call(InferenceServiceGrpc.getGetRuntimeMethod(), GetRuntimeRequest.getDefaultInstance());
        return new Readiness(null, true);
    }

    @GET
    @Path(MODEL)
    @Operation(summary = "The serving version's inputs and outputs")
    public ModelDescription model(@RestPath String name) {
        return describe(name);
    }

    @GET
    @Path(VERSION)
    @Operation(summary = "A version's inputs and outputs")
    public ModelDescription version(@RestPath String name, @RestPath String version) {
        return describe(ModelReferences.of(name, version));
    }

    @GET
    @Path(MODEL + "/ready")
    @Operation(summary = "Whether the serving version is loaded")
    public Readiness modelReady(@RestPath String name) {
        return new Readiness(model(name).name(), true);
    }

    @GET
    @Path(VERSION + "/ready")
    @Operation(summary = "Whether a version is loaded")
    public Readiness versionReady(@RestPath String name, @RestPath String version) {
        return new Readiness(version(name, version).name(), true);
    }

    @POST
    @Path(MODEL + "/infer")
    @Allowed(Allowed.To.SCORER)
    @Operation(summary = "Run the serving version on prepared tensors")
    @RequestBody(
            content =
                    @Content(
                            mediaType = MediaType.APPLICATION_JSON,
                            schema = @Schema(implementation = InferenceRequest.class)))
    public InferenceResponse inferModel(@RestPath String name, InputStream body) {
        return infer(name, body);
    }

    @POST
    @Path(VERSION + "/infer")
    @Allowed(Allowed.To.SCORER)
    @Operation(summary = "Run a version on prepared tensors")
    @RequestBody(
            content =
                    @Content(
                            mediaType = MediaType.APPLICATION_JSON,
                            schema = @Schema(implementation = InferenceRequest.class)))
    public InferenceResponse inferVersion(@RestPath String name, @RestPath String version, InputStream body) {
        return infer(ModelReferences.of(name, version), body);
    }

    private ModelDescription describe(String model) {
        ModelMetadata metadata = inference.call(
                InferenceServiceGrpc.getGetModelMetadataMethod(),
                GetModelMetadataRequest.newBuilder().setModel(model).build());
        return new ModelDescription(
                metadata.getModel().getName(),
                metadata.getVersionsList(),
                "onnx_onnxv1",
                shapes(metadata.getInputsList()),
                shapes(metadata.getOutputsList()));
    }

    private static List<TensorShape> shapes(List<TensorMetadata> tensors) {
        return tensors.stream()
                .map(tensor -> new TensorShape(tensor.getName(), tensor.getDatatype(), tensor.getShapeList()))
                .toList();
    }

    private InferenceResponse infer(String model, InputStream body) {
        inferring.acquireUninterruptibly();
        try {
            InferenceRequest given =
                    Inputs.body(json.readValue(new LimitedInput(body, LARGEST_BODY_BYTES), InferenceRequest.class));
            InferRequest.Builder request = InferRequest.newBuilder().setModel(model);
            Inputs.required(given.inputs(), "inputs")
                    .forEach(input -> request.addInputs(pack(Inputs.required(input, "inputs"))));
            Objects.requireNonNullElse(given.outputs(), List.<WantedOutput>of())
                    .forEach(output -> request.addOutputs(
                            Inputs.text(Inputs.required(output, "outputs").name(), "name")));
            InferResponse answer = inference.call(InferenceServiceGrpc.getInferMethod(), request.build());
            List<Tensor> outputs = answer.getOutputsList().stream()
                    .map(output -> new Tensor(
                            output.getName(), output.getShapeList(), FLOATS, Packed.floats(output.getValues())))
                    .toList();
            return new InferenceResponse(
                    answer.getModel().getName(), answer.getModel().getVersion(), given.id(), outputs);
        } catch (IOException unreadable) {
            throw unreadable instanceof JsonProcessingException
                    ? Failures.refusalOf(unreadable)
                    : Inputs.invalid("The body was cut short");
        } finally {
            inferring.release();
        }
    }

    private static FloatTensor pack(Tensor input) {
        if (!FLOATS.equals(input.datatype())) {
            throw Inputs.invalid("`datatype` must be " + FLOATS + ", not " + input.datatype());
        }
        FloatTensor.Builder tensor = FloatTensor.newBuilder()
                .setName(Inputs.text(input.name(), "name"))
                .setValues(Packed.of(Inputs.required(input.data(), "data")));
        Inputs.required(input.shape(), "shape").forEach(size -> tensor.addShape(Inputs.required(size, "shape")));
        return tensor.build();
    }
}
