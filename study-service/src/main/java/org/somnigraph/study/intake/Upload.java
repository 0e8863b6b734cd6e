package org.somnigraph.study.intake;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.somnigraph.proto.v1.UploadId;
import org.somnigraph.study.http.Timestamps;

/** A resumable upload. Its bytes, and so its offset, are with ingest-service. */
@Entity
class Upload extends PanacheEntityBase {
    private static final Duration PATIENCE = Duration.ofDays(1);

    @Id
    private UUID id;

    private String siteId;
    private long length;
    private String metadata;
    private Instant expiresAt;
    private @Nullable UUID studyId;
    private boolean duplicate;

    Upload() {}

    Upload(String siteId, long length, String metadata) {
        this.id = UUID.randomUUID();
        this.siteId = siteId;
        this.length = length;
        this.metadata = metadata;
        this.expiresAt = Timestamps.now().plus(PATIENCE);
    }

    UUID id() {
        return id;
    }

    UploadId bytes() {
        return UploadId.newBuilder().setSiteId(siteId).setId(id.toString()).build();
    }

    long length() {
        return length;
    }

    String metadata() {
        return metadata;
    }

    Instant expiresAt() {
        return expiresAt;
    }

    @Nullable
    UUID study() {
        return studyId;
    }

    void prolong() {
        expiresAt = Timestamps.now().plus(PATIENCE);
    }

    /** Whether the site had its study already. */
    boolean duplicate() {
        return duplicate;
    }

    void became(Intake.Accepted accepted) {
        studyId = accepted.study().summary().id();
        duplicate = accepted.duplicate();
    }
}
