package org.somnigraph.study.intake;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.somnigraph.study.peers.UploadKey;

/** A resumable upload. Its bytes, and so its offset, are with ingest-service. */
@Entity
class Upload extends PanacheEntityBase {
    /** Of a file in a form, which does not say how long it is. */
    static final long UNKNOWN_LENGTH = 0;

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

    Upload(String siteId, long length, String metadata, Instant now) {
        this.id = UUID.randomUUID();
        this.siteId = siteId;
        this.length = length;
        this.metadata = metadata;
        this.expiresAt = expiryAfter(now);
    }

    UUID id() {
        return id;
    }

    UploadKey key() {
        return new UploadKey(siteId, id);
    }

    String site() {
        return siteId;
    }

    long length() {
        return length;
    }

    String metadata() {
        return metadata;
    }

    /** Whether it is one of a night's files, which makes no study of its own. */
    boolean isForJoin() {
        return TusMetadata.parse(metadata).join();
    }

    Instant expiresAt() {
        return expiresAt;
    }

    @Nullable
    UUID study() {
        return studyId;
    }

    void prolong(Instant now) {
        expiresAt = expiryAfter(now);
    }

    static Instant expiryAfter(Instant request) {
        return request.plus(PATIENCE);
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
