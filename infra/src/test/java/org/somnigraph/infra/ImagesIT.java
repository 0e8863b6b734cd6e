package org.somnigraph.infra;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.yaml.snakeyaml.Yaml;

/** Sets the Dockerfile and the Compose file against the packaged services. It builds and runs no image. */
class ImagesIT {
    static String image(String target) {
        return "somnigraph/" + target + ":" + System.getProperty("somnigraph.version");
    }

    @Test
    void eachImageHoldsItsServiceAndExposesItsPorts() throws IOException {
        for (PackagedService service : PackagedService.ALL) {
            assertStage(service, service.name, "quarkus-app");
        }
        assertStage(PackagedService.named("inference-service"), "inference-service-gpu", "quarkus-app-gpu");
    }

    private static void assertStage(PackagedService service, String target, String folder) throws IOException {
        String stage = stage(target);
        String ports =
                service.ports().values().stream().sorted().map(String::valueOf).collect(Collectors.joining(" "));
        assertThat(stage)
                .contains("COPY " + service.name + "/target/" + folder + "/ ./", "EXPOSE " + ports + "\n")
                .contains("USER 10001", "\"quarkus-run.jar\"");
        assertThat(stage.contains("ENV ORT_DISABLE_TELEMETRY=1")).isEqualTo(service.has("onnxruntime"));
    }

    /** With the stage that it builds on. */
    private static String stage(String target) throws IOException {
        String text = Files.readString(PackagedService.ROOT.resolve("infra/images/Dockerfile"));
        String stage = Arrays.stream(text.split("(?m)^FROM "))
                .filter(one -> one.matches("(?s)\\S+ AS " + target + "\\n.*"))
                .findFirst()
                .orElseThrow();
        return stage.startsWith("runtime ") ? stage("runtime") + stage : stage;
    }

    @Test
    void composeGivesEachServiceWhatItReadsAndNoDefaultSecret() throws IOException {
        ObjectMapper json = new ObjectMapper();
        // SnakeYAML, unlike Jackson, resolves the file's anchors and merges.
        JsonNode compose =
                json.valueToTree(new Yaml().load(Files.readString(PackagedService.ROOT.resolve("infra/compose.yaml"))));

        for (PackagedService service : PackagedService.ALL) {
            JsonNode entry = compose.at("/services/" + service.name);
            Map<String, String> environment = json.convertValue(entry.get("environment"), new TypeReference<>() {});
            service.assertRunsWith(environment);
            environment.forEach((name, value) -> {
                if (name.matches(".*(TOKEN|PASSWORD)")) {
                    assertThat(value).startsWith("${" + name + ":?");
                }
            });
            assertThat(entry.get("image").asText()).isEqualTo(image(service.name));
            assertThat(entry.at("/build/target").asText()).isEqualTo(service.name);
            assertThat(entry.path("volumes").toString())
                    .contains(environment.getOrDefault("SOMNIGRAPH_BLOBS_FOLDER", ""));
            assertThat(entry.path("ports"))
                    .map(JsonNode::asText)
                    .allMatch(port -> port.equals("127.0.0.1:8080:" + service.httpPort()))
                    .hasSize(service.ports().containsKey("grpc") ? 0 : 1);
        }
    }
}
