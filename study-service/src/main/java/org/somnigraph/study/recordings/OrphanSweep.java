package org.somnigraph.study.recordings;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.Set;
import org.somnigraph.kit.rpc.Peer;
import org.somnigraph.kit.rpc.Peers;
import org.somnigraph.proto.v1.IngestServiceGrpc;
import org.somnigraph.proto.v1.ListRecordingsRequest;
import org.somnigraph.study.StudySettings;
import org.somnigraph.study.jobs.Routine;
import org.somnigraph.study.sites.Sites;

/**
 * Removes recordings that were stored by an upload whose process died before it made the study. The grace is long, so
 * that restoring an older database by mistake costs no recording.
 */
@ApplicationScoped
class OrphanSweep implements Routine {
    private final Peer ingest;
    private final Recordings recordings;
    private final Sites sites;
    private final StudySettings settings;
    private final EntityManager database;

    OrphanSweep(Peers peers, Recordings recordings, Sites sites, StudySettings settings, EntityManager database) {
        this.ingest = peers.ingest();
        this.recordings = recordings;
        this.sites = sites;
        this.settings = settings;
        this.database = database;
    }

    @Override
    public String name() {
        return "sweep-recordings";
    }

    @Override
    public Duration interval() {
        return Duration.ofDays(1);
    }

    @Override
    public void run() {
        sites.names().keySet().forEach(this::sweep);
    }

    private void sweep(String site) {
        Set<?> used = QuarkusTransaction.requiringNew()
                .call(() -> new HashSet<>(
                        database.createQuery("select sha256 from Study where siteId = :site", String.class)
                                .setParameter("site", site)
                                .getResultList()));
        if (used.isEmpty()) {
            // More likely a new database beside an old blob store than a site with nothing but leftovers.
            return;
        }
        long cutOff = Instant.now().minus(settings.orphanGrace()).getEpochSecond();
        ingest.stream(
                IngestServiceGrpc.getListRecordingsMethod(),
                ListRecordingsRequest.newBuilder().setSiteId(site).build(),
                stored -> {
                    if (stored.getStoredAt().getSeconds() < cutOff
                            && !used.contains(stored.getId().getSha256())) {
                        recordings.discardUnused(stored.getId());
                    }
                });
    }
}
