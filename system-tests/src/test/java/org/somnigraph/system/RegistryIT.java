package org.somnigraph.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.somnigraph.blobs.Sha256;
import org.somnigraph.proto.v1.GetModelMetadataRequest;
import org.somnigraph.proto.v1.ModelId;
import org.somnigraph.proto.v1.PromoteRequest;
import org.somnigraph.proto.v1.RecordingId;
import org.somnigraph.proto.v1.StageRequest;
import org.somnigraph.proto.v1.StagedNight;

/** The registry across two replicas. Each test leaves the network default as it found it. */
@ExtendWith(SharedCluster.class)
class RegistryIT {
    private final Cluster cluster;
    private final Api api;
    private final String original;

    RegistryIT(Cluster cluster) {
        this.cluster = cluster;
        this.api = cluster.api(0);
        this.original = Packages.networkDefault(api);
    }

    @Test
    void promotionAndRollbackUnderLoadFailNoRequest() throws Exception {
        String site = api.newSite("loaded");
        String candidate = Packages.register(api, "901");
        Queue<String> used = new ConcurrentLinkedQueue<>();
        AtomicBoolean loading = new AtomicBoolean(true);
        ExecutorService clients = Executors.newCachedThreadPool();
        List<Future<?>> load = IntStream.range(0, 4)
                .<Future<?>>mapToObj(client -> clients.submit(() -> {
                    while (loading.get()) {
                        used.add(modelFor(cluster.api(client), site));
                    }
                }))
                .toList();
        try {
            for (int round = 0; round < 2; round++) {
                cluster.api(round).post(Packages.path(candidate) + "/promote").expect(200);
                assertEveryReplicaServes(candidate);
                assertThat(modelFor(api, site)).isEqualTo(candidate);
                cluster.api(round + 1).post("models/rollback").expect(200);
                assertEveryReplicaServes(original);
                assertThat(modelFor(api, site)).isEqualTo(original);
            }
        } finally {
            loading.set(false);
            clients.shutdown();
        }
        for (Future<?> client : load) {
            client.get();
        }
        assertThat(used).isNotEmpty().isSubsetOf(original, candidate);
        assertThat(api.post("models/rollback").expect(409).text()).contains("no promotion to roll back");
    }

    @Test
    void aCorruptPackageIsRefusedWithItsReason() throws IOException {
        byte[] good = Packages.defaultAs(api, "902");
        byte[] flipped = Packages.edited(good, "model.onnx", onnx -> {
            onnx[onnx.length / 2] ^= 1;
            return onnx;
        });

        assertThat(api.upload("models", flipped).expect(422).text()).contains("checksum");
        assertThat(api.upload("models", Arrays.copyOf(good, good.length / 2))
                        .expect(422)
                        .text())
                .contains("zip");
        assertThat(api.upload("models", Packages.edited(good, "manifest.json", json -> Arrays.copyOf(json, 40)))
                        .expect(422)
                        .text())
                .contains("manifest.json");
        assertThat(api.get("models").text()).doesNotContain("\"902\"");
    }

    @Test
    void aVersionNeverChanges() throws IOException {
        byte[] first = Packages.defaultAs(api, "903");
        api.upload("models", first).expect(201);

        api.upload("models", first).expect(201);
        byte[] other = Packages.edited(first, "card.md", card -> "Another card".getBytes(StandardCharsets.UTF_8));
        assertThat(api.upload("models", other).expect(409).text()).contains("versions never change");
    }

    @Test
    void aPinHoldsOneSiteAndKeepsItsVersionFromRetiring() throws IOException {
        String pinned = api.newSite("pinned");
        String free = api.newSite("free");
        String candidate = Packages.register(api, "904");
        String pin = "{\"model\": \"" + candidate + "\"}";
        api.send("PUT", "sites/pinned/model", pin).expect(200);

        assertThat(modelFor(api, pinned)).isEqualTo(candidate);
        assertThat(modelFor(api, free)).isEqualTo(original);
        api.post(Packages.path(candidate) + "/retire").expect(409);
        api.post(Packages.path(original) + "/retire").expect(409);

        api.post("sites/pinned/model/rollback").expect(200);
        api.post(Packages.path(candidate) + "/retire").expect(200);

        assertThat(modelFor(api, pinned)).isEqualTo(original);
        assertThat(api.send("PUT", "sites/pinned/model", pin).expect(409).text())
                .contains("retired");
        api.post(Packages.path(candidate) + "/reinstate").expect(200);
        api.send("PUT", "sites/pinned/model", pin).expect(200);
    }

    @Test
    void aVersionThatFailsToLoadLeavesTheOldOneServing() throws IOException {
        String site = api.newSite("damaged");
        String candidate = Packages.register(api, "905");
        Path stored = storedPackage(candidate);
        byte[] whole = Files.readAllBytes(stored);

        Files.write(stored, new byte[] {1});
        assertThat(api.post(Packages.path(candidate) + "/promote").expect(422).text())
                .contains("no longer matches");
        assertEveryReplicaServes(original);
        assertThat(modelFor(api, site)).isEqualTo(original);

        api.upload("models", whole).expect(201);
        assertThat(stored).hasBinaryContent(whole);
    }

    @Test
    void aReplicaThatCannotLoadTheDefaultUsesTheOneBeforeAndSaysSo() throws IOException {
        String site = api.newSite("stand-in");
        String candidate = Packages.register(api, "906");
        api.stage(site, Nights.another());
        Path stored = storedPackage(candidate);
        try (GrpcClient loaded = new GrpcClient(cluster, cluster.inference.get(0));
                GrpcClient cold = new GrpcClient(cluster, cluster.inference.get(1))) {
            loaded.inference()
                    .getModelMetadata(GetModelMetadataRequest.newBuilder()
                            .setModel(candidate)
                            .build());
            Files.delete(stored);
            loaded.registry()
                    .promote(PromoteRequest.newBuilder().setModel(candidate).build());
            try {
                StageRequest request = StageRequest.newBuilder()
                        .setRecording(recordingOf(site))
                        .setSkipExplanations(true)
                        .build();
                StagedNight night = cold.inference().stage(request).next().getNight();

                assertThat(reference(night.getModel())).isEqualTo(original);
                assertThat(night.getWarningsList())
                        .contains(candidate + " failed to load, so " + original + " was used.");
            } finally {
                api.post("models/rollback").expect(200);
            }
        }
    }

    @Test
    void anAliasStandsForAVersion() throws IOException {
        String candidate = Packages.register(api, "907");
        String name = candidate.replace("@907", "");
        api.send("PUT", "models/" + name + "/aliases/next", "{\"version\": \"907\"}")
                .expect(200);

        String study = "studies?site=" + api.newSite("aliased") + "&model=" + name + "@next";
        String id =
                api.upload(study, Nights.another()).expect(202).json().get("id").asText();
        assertThat(api.awaitStaged(id).get("model").asText()).isEqualTo(candidate);

        api.send("DELETE", "models/" + name + "/aliases/next", "").expect(200);
        api.upload(study, Nights.another()).expect(404);
    }

    private void assertEveryReplicaServes(String reference) throws IOException {
        GetModelMetadataRequest byName = GetModelMetadataRequest.newBuilder()
                .setModel(reference.split("@")[0])
                .build();
        for (Replica replica : cluster.inference) {
            try (GrpcClient client = new GrpcClient(cluster, replica)) {
                assertThat(reference(client.inference().getModelMetadata(byName).getModel()))
                        .isEqualTo(reference);
            }
        }
    }

    private Path storedPackage(String reference) {
        byte[] zip = api.get(Packages.path(reference) + "/package").expect(200).body();
        return cluster.folder.resolve("blobs/registry/packages").resolve(Sha256.hex(zip) + ".zip");
    }

    private RecordingId recordingOf(String site) throws IOException {
        String sha256 = cluster.recordingsOf(site).get(0).getFileName().toString();
        return RecordingId.newBuilder().setSiteId(site).setSha256(sha256).build();
    }

    private static String modelFor(Api api, String site) {
        return api.stage(site, Nights.another()).get("model").asText();
    }

    private static String reference(ModelId id) {
        return id.getName() + "@" + id.getVersion();
    }
}
