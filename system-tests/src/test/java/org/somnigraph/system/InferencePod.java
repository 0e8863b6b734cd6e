package org.somnigraph.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnsafeByteOperations;
import io.grpc.InsecureChannelCredentials;
import io.grpc.StatusRuntimeException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.somnigraph.postgres.EmbeddedPostgres;
import org.somnigraph.proto.v1.GetModelMetadataRequest;
import org.somnigraph.proto.v1.InferRequest;
import org.somnigraph.proto.v1.TensorMetadata;
import org.somnigraph.testkit.Deployed;
import org.somnigraph.testkit.Ports;
import org.somnigraph.testkit.ServeProcess;

/**
 * inference-service as its image runs it in its pod, but with its whole heap resident from the start, as it would be in
 * the end. study-service stands before it.
 */
final class InferencePod implements AutoCloseable {
    static final long LIMIT_MIB = Deployed.memoryLimitBytes("inference-service") >> 20;

    /** As many as a request may hold. */
    private static final int MOST_VALUES = 8_700_000;

    private static final ByteString ZEROS = UnsafeByteOperations.unsafeWrap(new byte[MOST_VALUES * Float.BYTES]);

    final Api api;
    final GrpcClient client;

    private final Replica inference;
    private final List<Replica> replicas = new ArrayList<>();
    private final EmbeddedPostgres postgres;

    /** @param withNights whether to start the services that a recording needs too */
    InferencePod(Path folder, boolean withNights) {
        List<String> options = new ArrayList<>(Deployed.jvmOptions("inference-service"));
        options.addAll(List.of("-XX:MaxRAM=" + LIMIT_MIB + "m", "-XX:ActiveProcessorCount=4"));
        options.addAll(List.of("-XX:InitialRAMPercentage=100", "-XX:+AlwaysPreTouch"));
        inference = new Replica("inference-service", "127.0.0.1", Ports.free(), options);
        Replica study = new Replica("study-service");
        Replica ingest = new Replica("ingest-service");
        Replica features = new Replica("feature-service");
        replicas.addAll(withNights ? List.of(inference, study, ingest, features) : List.of(inference, study));
        postgres = EmbeddedPostgres.start(folder.resolve("postgres"));
        Map<String, String> settings = new HashMap<>(postgres.settings());
        settings.put("somnigraph.blobs.folder", folder.resolve("blobs").toString());
        settings.put("somnigraph.service-token", Cluster.SERVICE_TOKEN);
        settings.put("somnigraph.admin.token", ServeProcess.ADMIN_TOKEN);
        settings.put("somnigraph.peers.ingest", ingest.grpcAddress());
        settings.put("somnigraph.peers.features", features.grpcAddress());
        settings.put("somnigraph.peers.inference", inference.grpcAddress());
        replicas.forEach(replica -> replica.start(settings));
        replicas.forEach(Replica::awaitReady);
        client = new GrpcClient(inference, InsecureChannelCredentials.create());
        api = study.api(ServeProcess.ADMIN_TOKEN);
    }

    /** The most that has been resident since the start. */
    long peakMib() throws IOException {
        ProcessHandle process = inference.program().handle();
        assertThat(process.isAlive()).as(inference::log).isTrue();
        String status = Files.readString(Path.of("/proc", Long.toString(process.pid()), "status"));
        return Long.parseLong(status.replaceFirst("(?s).*VmHWM:\\s*(\\d+).*", "$1")) >> 10;
    }

    /** A request of as many epochs as one may hold. It gives "ok", or its gRPC status. */
    Callable<String> largestRequest(String model) {
        List<TensorMetadata> inputs = client.inference()
                .getModelMetadata(
                        GetModelMetadataRequest.newBuilder().setModel(model).build())
                .getInputsList();
        long epochs = MOST_VALUES
                / inputs.stream().mapToLong(InferencePod::valuesPerEpoch).sum();
        InferRequest.Builder builder = InferRequest.newBuilder().setModel(model).addOutputs("probabilities");
        for (TensorMetadata input : inputs) {
            builder.addInputsBuilder()
                    .setName(input.getName())
                    .addAllShape(input.getShapeList())
                    .setShape(0, epochs)
                    .setValues(ZEROS.substring(0, (int) (epochs * valuesPerEpoch(input) * Float.BYTES)));
        }
        InferRequest request = builder.build();
        return () -> {
            try {
                assertThat(client.inference().infer(request).getOutputs(0).getShape(0))
                        .isEqualTo(epochs);
                return "ok";
            } catch (StatusRuntimeException e) {
                return e.getStatus().getCode().name();
            }
        };
    }

    private static long valuesPerEpoch(TensorMetadata input) {
        return input.getShapeList().stream().skip(1).reduce(1L, Math::multiplyExact);
    }

    @Override
    public void close() {
        client.close();
        replicas.forEach(replica -> replica.program().kill());
        replicas.forEach(Replica::close);
        postgres.close();
    }
}
