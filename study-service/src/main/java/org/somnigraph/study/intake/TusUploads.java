package org.somnigraph.study.intake;

import jakarta.enterprise.context.ApplicationScoped;
import java.io.InputStream;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.somnigraph.edf.Limits;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;
import org.somnigraph.study.peers.DescribedRecording;
import org.somnigraph.study.peers.IngestClient;
import org.somnigraph.study.sites.Sites;
import org.somnigraph.study.staging.StagingQueue;

/** The life of a resumable upload, from its announcement to its study. */
@ApplicationScoped
class TusUploads {
    private final Uploads uploads;
    private final IngestClient ingest;
    private final Sites sites;
    private final Intake intake;
    private final StagingQueue queue;

    TusUploads(Uploads uploads, IngestClient ingest, Sites sites, Intake intake, StagingQueue queue) {
        this.uploads = uploads;
        this.ingest = ingest;
        this.sites = sites;
        this.intake = intake;
        this.queue = queue;
    }

    /** @param duplicate whether the site had its study already */
    record Progress(
            UUID id,
            long offset,
            long length,
            String metadata,
            Instant expiresAt,
            @Nullable UUID study,
            boolean duplicate) {
        static Progress of(Upload upload, long offset) {
            return new Progress(
                    upload.id(),
                    offset,
                    upload.length(),
                    upload.metadata(),
                    upload.expiresAt(),
                    upload.study(),
                    upload.duplicate());
        }
    }

    /** What can be refused is refused now, and not after gigabytes have been sent. */
    Progress begin(String site, long length, String metadata) {
        TusMetadata.parse(metadata).submission();
        if (length == 0) {
            throw new Refusal(Fault.EMPTY_FILE, "The file is empty");
        }
        Limits.checkBytes(length);
        queue.requireRoom(site);
        return Progress.of(uploads.open(site, length, metadata), 0);
    }

    /** A client that hears of a complete upload sends nothing more, so one whose last step failed is finished here. */
    Progress progress(UUID id) {
        Upload upload = uploads.resume(id);
        return reached(upload, upload.study() != null ? upload.length() : ingest.offset(upload.key()));
    }

    Progress append(UUID id, long offset, InputStream body) {
        Upload upload = offset == 0 ? uploads.resume(id) : uploads.goOn(id);
        if (upload.study() == null) {
            return reached(upload, intake.receiving(() -> forward(upload, offset, body)));
        }
        if (offset != upload.length()) {
            throw new Refusal(Fault.CONFLICT, "The upload is complete");
        }
        return Progress.of(upload, offset);
    }

    void abandon(UUID id) {
        uploads.abandon(id);
    }

    private long forward(Upload upload, long offset, InputStream body) {
        try {
            return offset == 0 && !upload.isForJoin()
                    ? ingest.begin(upload.key(), upload.length(), sites.deidentifies(upload.site()), body::transferTo)
                    : ingest.append(upload.key(), offset, upload.length(), body::transferTo);
        } finally {
            uploads.dropIfEnded(upload);
        }
    }

    private Progress reached(Upload upload, long offset) {
        boolean due = upload.study() == null && offset == upload.length() && !upload.isForJoin();
        return Progress.of(due ? finish(upload) : upload, offset);
    }

    private Upload finish(Upload upload) {
        try {
            Submission submission = TusMetadata.parse(upload.metadata()).submission();
            DescribedRecording recording = ingest.finish(upload.key(), sites.deidentifies(upload.site()));
            return uploads.finish(upload.id(), intake.accept(recording, submission));
        } catch (Refusal refusal) {
            if (refusal.fault().isTransient()) {
                throw refusal;
            }
            // A request beside this one may have finished it, and taken the bytes away.
            Upload now = uploads.resume(upload.id());
            if (now.study() != null) {
                return now;
            }
            uploads.abandon(upload.id());
            throw refusal;
        }
    }
}
