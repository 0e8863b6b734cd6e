package org.somnigraph.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.grpc.MethodDescriptor;
import io.grpc.ServiceDescriptor;
import io.grpc.Status;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.somnigraph.proto.v1.FeatureServiceGrpc;
import org.somnigraph.proto.v1.InferenceServiceGrpc;
import org.somnigraph.proto.v1.IngestServiceGrpc;
import org.somnigraph.proto.v1.RegistryServiceGrpc;
import org.somnigraph.testkit.Program;
import org.somnigraph.testkit.ServeProcess;

/** The way of a night through separate processes. */
@ExtendWith(SharedCluster.class)
class ClusterIT {
    private final Cluster cluster;
    private final Api api;

    ClusterIT(Cluster cluster) {
        this.cluster = cluster;
        this.api = cluster.api(0);
    }

    @Test
    void theRealNightIsStagedAsTheExpertAndTheCommandLineHaveIt(@TempDir Path scratch) throws IOException {
        Nights.assertTheRealNightIsStaged(api, api.newSite("real"), scratch);
    }

    @Test
    void aNightSentToOneReplicaIsReadFromTheOtherAndThenDeleted(@TempDir Path scratch) throws IOException {
        byte[] night = Nights.another();
        JsonNode study = api.stage(api.newSite("plain"), night);
        String path = "studies/" + study.get("id").asText();
        Api other = cluster.api(1);

        assertThat(Nights.hypnogram(other.hypnogramCsv(study)))
                .isEqualTo(Nights.stagedWithNoServer(Files.write(scratch.resolve("night.edf"), night), scratch));
        assertThat(other.get(path + "/signals?epoch=3").expect(200).body()).hasSizeGreaterThan(6000);
        assertThat(other.get(path + "/spectrogram")
                        .expect(200)
                        .json()
                        .get("epochs")
                        .asInt())
                .isEqualTo(Nights.SYNTHETIC_EPOCHS);
        assertThat(cluster.recordingsOf("plain")).hasSize(1);

        other.send("DELETE", path, "").expect(204);

        await().atMost(Program.PATIENCE)
                .until(() -> cluster.recordingsOf("plain").isEmpty());
    }

    @Test
    void oneTraceSpansTheFourServicesAndNeitherItNorALogNamesThePatient() {
        String traceId = UUID.randomUUID().toString().replace("-", "");
        Api traced = api.with("traceparent", "00-" + traceId + "-00f067aa0ba902b7-01");
        String site = api.newSite("traced");

        JsonNode study = traced.upload("studies?subject=private-subject&site=" + site, Nights.another())
                .expect(202)
                .json();
        traced.upload(
                        "studies?subject=private-subject&site=" + site,
                        "private-content".repeat(30).getBytes(StandardCharsets.UTF_8))
                .expect(415);
        api.awaitStaged(study.get("id").asText());

        await().atMost(Program.PATIENCE)
                .untilAsserted(() -> assertThat(cluster.traces.spans())
                        .filteredOn(span -> span.traceId().equals(traceId))
                        .extracting(span -> span.service() + " " + span.name())
                        .contains(
                                "ingest-service somnigraph.v1.IngestService/StoreRecording",
                                "inference-service somnigraph.v1.InferenceService/Stage",
                                "feature-service somnigraph.v1.FeatureService/Extract",
                                "ingest-service somnigraph.v1.IngestService/StreamSignals")
                        .filteredOn(span -> span.startsWith("study-service POST"))
                        .hasSize(2));
        assertThat(cluster.traces.spans().stream()
                        .filter(span -> span.everything().contains("private-")))
                .isEmpty();
        assertThat(cluster.all()).noneMatch(replica -> replica.log().contains("private-"));
    }

    @Test
    void everyServiceLogsJsonAndGivesMetrics() throws IOException {
        api.stage(api.newSite("watched"), Nights.another());

        for (Replica replica : cluster.all()) {
            String started = replica.log()
                    .lines()
                    .filter(line -> line.contains("Listening on"))
                    .findFirst()
                    .orElseThrow();
            assertThat(Api.JSON.readTree(started).get("level").asText()).isEqualTo("INFO");
        }
        assertThat(cluster.ingest.api("").get("/q/metrics").expect(200).text())
                .contains(
                        "somnigraph_calls_seconds_count{method=\"somnigraph.v1.IngestService/StoreRecording\",outcome=\"ok\"}")
                .contains("somnigraph_ingest_stored_bytes_total");
        assertThat(cluster.inference.stream()
                        .map(replica -> replica.api("").get("/q/metrics").text()))
                .anyMatch(metrics -> metrics.contains("somnigraph_inference_step_seconds_sum"));
        assertThat(cluster.inference
                        .get(0)
                        .api("")
                        .get("/q/health/ready")
                        .json()
                        .findValue("device")
                        .asText())
                .isEqualTo("cpu");
    }

    @Test
    void everyGrpcMethodIsRefusedWithoutTheServiceToken() throws IOException {
        Map<ServiceDescriptor, Replica> services = Map.of(
                IngestServiceGrpc.getServiceDescriptor(),
                cluster.ingest,
                FeatureServiceGrpc.getServiceDescriptor(),
                cluster.features,
                InferenceServiceGrpc.getServiceDescriptor(),
                cluster.inference.get(0),
                RegistryServiceGrpc.getServiceDescriptor(),
                cluster.inference.get(1));
        for (Map.Entry<ServiceDescriptor, Replica> service : services.entrySet()) {
            try (GrpcClient client = new GrpcClient(cluster, service.getValue())) {
                for (MethodDescriptor<?, ?> method : service.getKey().getMethods()) {
                    assertThat(client.statusOf(method, ""))
                            .as(method.getFullMethodName())
                            .isEqualTo(Status.Code.UNAUTHENTICATED);
                    assertThat(client.statusOf(method, ServeProcess.ADMIN_TOKEN))
                            .isEqualTo(Status.Code.UNAUTHENTICATED);
                    // An empty request is let in with the token, and at worst refused for what it lacks.
                    assertThat(client.statusOf(method, Cluster.SERVICE_TOKEN))
                            .as(method.getFullMethodName())
                            .isNotIn(
                                    Status.Code.UNAUTHENTICATED,
                                    Status.Code.INTERNAL,
                                    Status.Code.UNIMPLEMENTED,
                                    Status.Code.UNKNOWN);
                }
            }
        }
    }

    @Test
    void aServiceDoesNotStartWithoutAServiceToken() {
        try (Replica bare = new Replica("feature-service").start(Map.of())) {
            assertThat(bare.program().awaitExit()).isNotZero();
            assertThat(bare.log()).contains("SOMNIGRAPH_SERVICE_TOKEN");
        }
    }
}
