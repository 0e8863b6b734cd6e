package org.somnigraph.study.intake;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.LockModeType;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;
import org.somnigraph.study.jobs.Jobs;
import org.somnigraph.study.jobs.Routine;
import org.somnigraph.study.problems.RetryLater;

/** Keeps the record of resumable uploads, and sees to it that their bytes go when they end. */
@ApplicationScoped
@Transactional
class Uploads implements Routine {
    private static final int MOST_OPEN_PER_SITE = 1000;
    private static final Duration LATELY = Duration.ofMinutes(1);

    private final Jobs jobs;
    private final DropUpload drop;
    private final Clock clock;

    Uploads(Jobs jobs, DropUpload drop, Clock clock) {
        this.jobs = jobs;
        this.drop = drop;
        this.clock = clock;
    }

    Upload open(String site, long length, String metadata) {
        if (Upload.count("siteId = ?1 and studyId is null", site) >= MOST_OPEN_PER_SITE) {
            throw new RetryLater(
                    Fault.OVERLOADED,
                    "The site has " + MOST_OPEN_PER_SITE + " unfinished uploads; finish or delete some",
                    60);
        }
        Upload upload = new Upload(site, length, metadata, clock.instant());
        upload.persist();
        return upload;
    }

    /** Asking for an upload keeps it for another day. */
    Upload resume(UUID id) {
        Upload upload = locked(id).orElseThrow(Uploads::gone);
        upload.prolong(clock.instant());
        return upload;
    }

    /** As {@link #resume}, but for a piece that follows another it writes nothing, and so waits for no disk. */
    Upload goOn(UUID id) {
        return Upload.<Upload>find(
                        "id = ?1 and expiresAt > ?2",
                        id,
                        Upload.expiryAfter(clock.instant().minus(LATELY)))
                .firstResultOptional()
                .orElseGet(() -> resume(id));
    }

    /** In the order asked for. To the caller, another site's upload does not exist. */
    List<Upload> resumeAll(String site, List<UUID> ids) {
        Map<UUID, Upload> found = new HashMap<>();
        for (UUID id : inLockOrder(ids)) {
            Upload upload = resume(id);
            if (!upload.site().equals(site)) {
                throw gone();
            }
            found.put(id, upload);
        }
        return ids.stream().map(id -> Objects.requireNonNull(found.get(id))).toList();
    }

    Upload finish(UUID id, Intake.Accepted accepted) {
        Upload upload = resume(id);
        if (upload.study() == null) {
            dropBytes(upload);
            upload.became(accepted);
        }
        return upload;
    }

    void finishAll(List<UUID> ids, Intake.Accepted accepted) {
        inLockOrder(ids).forEach(id -> locked(id).ifPresent(upload -> finish(id, accepted)));
    }

    void abandon(UUID id) {
        locked(id).ifPresent(this::remove);
    }

    /**
     * Bytes that were on their way when the upload ended have arrived after its deletion, and need one of their own. An
     * end that is not yet committed needs no waiting for: its deletion is still to come.
     */
    void dropIfEnded(Upload upload) {
        if (Upload.count("id = ?1 and studyId is null", upload.id()) == 0) {
            jobs.add(drop, DropUpload.Drop.of(upload));
        }
    }

    void abandonAll(List<UUID> ids) {
        inLockOrder(ids).forEach(this::abandon);
    }

    @Override
    public String name() {
        return "expire-uploads";
    }

    @Override
    public Duration interval() {
        return Duration.ofHours(1);
    }

    @Override
    public void run() {
        Instant now = clock.instant();
        Upload.delete("expiresAt < ?1 and studyId is not null", now);
        Upload.<Upload>find("expiresAt < ?1", now)
                .withLock(LockModeType.PESSIMISTIC_WRITE)
                .list()
                .forEach(this::remove);
    }

    private static Refusal gone() {
        return new Refusal(Fault.NOT_FOUND, "There is no such upload");
    }

    /** Two requests for the same uploads must not each hold one that the other waits for. */
    private static List<UUID> inLockOrder(List<UUID> ids) {
        return ids.stream().sorted().toList();
    }

    private static Optional<Upload> locked(UUID id) {
        return Upload.findByIdOptional(id, LockModeType.PESSIMISTIC_WRITE);
    }

    private void remove(Upload upload) {
        dropBytes(upload);
        upload.delete();
    }

    private void dropBytes(Upload upload) {
        if (upload.study() == null) {
            jobs.add(drop, DropUpload.Drop.of(upload));
        }
    }
}
