package org.somnigraph.study.intake;

import jakarta.enterprise.context.ApplicationScoped;
import org.somnigraph.kit.rpc.Peer;
import org.somnigraph.kit.rpc.Peers;
import org.somnigraph.proto.v1.IngestServiceGrpc;
import org.somnigraph.proto.v1.UploadId;
import org.somnigraph.study.jobs.Job;

/** Removes a resumable upload's bytes from ingest-service. */
@ApplicationScoped
class DropUpload implements Job {
    private final Peer ingest;

    DropUpload(Peers peers) {
        this.ingest = peers.ingest();
    }

    static String keyOf(UploadId upload) {
        return upload.getSiteId() + " " + upload.getId();
    }

    @Override
    public String name() {
        return "drop-upload";
    }

    @Override
    public Lane lane() {
        return Lane.CHORES;
    }

    @Override
    public void run(String key, int attempt) {
        String[] parts = key.split(" ", -1);
        ingest.call(
                IngestServiceGrpc.getDeleteUploadMethod(),
                UploadId.newBuilder().setSiteId(parts[0]).setId(parts[1]).build());
    }
}
