package org.somnigraph.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.protobuf.ByteString;
import io.grpc.InsecureChannelCredentials;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.somnigraph.postgres.EmbeddedPostgres;
import org.somnigraph.proto.v1.FloatTensor;
import org.somnigraph.proto.v1.GetModelMetadataRequest;
import org.somnigraph.proto.v1.InferRequest;
import org.somnigraph.proto.v1.TensorMetadata;

/** The GPU build on a machine that has no GPU. */
@EnabledIfSystemProperty(
        named = "somnigraph.gpu-build",
        matches = "true",
        disabledReason = "Package inference-service with -Pgpu, then run with -Dsomnigraph.gpu-build")
class GpuBuildIT {
    @Test
    void itFallsBackUnderAutoAndRefusesUnderCuda(@TempDir Path folder) throws IOException {
        try (EmbeddedPostgres postgres = EmbeddedPostgres.start(folder.resolve("postgres"))) {
            Map<String, String> settings = new HashMap<>(postgres.settings());
            settings.put("somnigraph.service-token", Cluster.SERVICE_TOKEN);
            settings.put("somnigraph.blobs.folder", folder.resolve("blobs").toString());
            // Hides any GPU that the machine does have.
            settings.put("cuda.visible.devices", "-1");

            settings.put("somnigraph.inference.device", "auto");
            try (Replica auto = new Replica("inference-service", "quarkus-app-gpu").start(settings)) {
                auto.awaitReady();
                JsonNode health = auto.api("").get("/q/health/ready").json();
                assertThat(health.findValue("device").asText()).isEqualTo("cpu");
                assertThat(health.findValue("fallback").asText()).contains("CUDA did not start");
                assertThat(probabilitiesOfThreeEpochs(auto).getShapeList()).containsExactly(3L, 5L);
            }

            settings.put("somnigraph.inference.device", "cuda");
            try (Replica cuda = new Replica("inference-service", "quarkus-app-gpu").start(settings)) {
                assertThat(cuda.program().awaitExit()).isNotZero();
                assertThat(cuda.log()).contains("The device is set to cuda, but CUDA did not start");
            }
        }
    }

    private static FloatTensor probabilitiesOfThreeEpochs(Replica replica) {
        String model = "productgraphsleepnet";
        try (GrpcClient client = new GrpcClient(replica, InsecureChannelCredentials.create())) {
            InferRequest.Builder request =
                    InferRequest.newBuilder().setModel(model).addOutputs("probabilities");
            for (TensorMetadata input : client.inference()
                    .getModelMetadata(
                            GetModelMetadataRequest.newBuilder().setModel(model).build())
                    .getInputsList()) {
                List<Long> shape = input.getShapeList().stream()
                        .map(size -> size < 0 ? 3L : size)
                        .toList();
                int values = shape.stream().mapToInt(Long::intValue).reduce(1, Math::multiplyExact);
                request.addInputsBuilder()
                        .setName(input.getName())
                        .addAllShape(shape)
                        .setValues(ByteString.copyFrom(new byte[values * Float.BYTES]));
            }
            return client.inference().infer(request.build()).getOutputs(0);
        }
    }
}
