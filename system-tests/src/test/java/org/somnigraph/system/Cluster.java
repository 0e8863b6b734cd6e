package org.somnigraph.system;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.somnigraph.postgres.EmbeddedPostgres;
import org.somnigraph.testkit.Ports;
import org.somnigraph.testkit.Program;
import org.somnigraph.testkit.ServeProcess;

/**
 * The packaged services as separate processes: two each of study-service and inference-service, one each of the other
 * two. Each has a heap of 256 MB. They talk over TLS, and send their traces to a collector.
 */
final class Cluster implements AutoCloseable {
    static final String SERVICE_TOKEN = "a-service-token-for-this-test-only";

    final Replica ingest = new Replica("ingest-service");
    final Replica features = new Replica("feature-service");
    final List<Replica> inference = List.of(new Replica("inference-service"), new Replica("inference-service"));
    final List<Replica> study = List.of(new Replica("study-service"), new Replica("study-service"));
    final TraceCollector traces = new TraceCollector();
    final Certificates certificates;
    final Path folder;

    private final int databasePort = Ports.free();
    private EmbeddedPostgres postgres;

    /** @param storage the settings of the blob store */
    Cluster(Path folder, Map<String, String> storage) throws IOException, GeneralSecurityException {
        this.folder = folder;
        certificates = Certificates.make(folder);
        startDatabase();
        Map<String, String> settings = new HashMap<>(postgres.settings());
        settings.putAll(storage);
        settings.put("somnigraph.scratch", folder.toString());
        settings.put("somnigraph.service-token", SERVICE_TOKEN);
        settings.put("somnigraph.admin.token", ServeProcess.ADMIN_TOKEN);
        settings.put("somnigraph.peers.ingest", ingest.grpcAddress());
        settings.put("somnigraph.peers.features", features.grpcAddress());
        settings.put(
                "somnigraph.peers.inference",
                inference.get(0).grpcAddress() + "," + inference.get(1).grpcAddress());
        settings.put("somnigraph.peers.tls", "true");
        settings.put("somnigraph.peers.trust", certificates.certificate().toString());
        settings.put("somnigraph.tls.certificate", certificates.certificate().toString());
        settings.put("somnigraph.tls.key", certificates.key().toString());
        settings.put("somnigraph.traces.endpoint", traces.endpoint());
        settings.put("quarkus.otel.bsp.schedule.delay", "1s");
        // All at once on an empty database, as a first deployment does it.
        all().forEach(replica -> replica.start(settings));
        all().forEach(Replica::awaitReady);
    }

    List<Replica> all() {
        return List.of(study.get(0), study.get(1), inference.get(0), inference.get(1), features, ingest);
    }

    /** Successive numbers give the replicas of study-service in turn. */
    Api api(int turn) {
        return study.get(turn % study.size()).api(ServeProcess.ADMIN_TOKEN);
    }

    List<Path> recordingsOf(String site) throws IOException {
        try (Stream<Path> files =
                Files.walk(folder.resolve("blobs/ingest/recordings").resolve(site))) {
            return files.filter(Files::isRegularFile).toList();
        }
    }

    /** SIGKILL for every process of the server. */
    void killDatabase() {
        ProcessHandle server = postgres.process().orElseThrow();
        List<ProcessHandle> children = server.descendants().toList();
        server.destroyForcibly();
        children.forEach(ProcessHandle::destroyForcibly);
        await().atMost(Program.PATIENCE).until(() -> postgres.process().isEmpty());
        postgres.close();
    }

    void startDatabase() {
        postgres = EmbeddedPostgres.start(folder.resolve("postgres"), databasePort);
    }

    @Override
    public void close() {
        all().forEach(replica -> replica.program().kill());
        all().forEach(Replica::close);
        postgres.close();
        traces.close();
    }
}
