package org.somnigraph.ingest;

import jakarta.annotation.PreDestroy;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;
import org.somnigraph.proto.v1.AppendPosition;
import org.somnigraph.proto.v1.FinishUploadRequest;
import org.somnigraph.proto.v1.StoreRecordingResponse;
import org.somnigraph.proto.v1.UploadId;

/**
 * Makes the recording of a resumable upload while its parts arrive, so that little is left to do after the last.
 *
 * <p>Nothing depends on it. Whatever stops a head start, the parts are still there, and reading them from the first
 * gives the recording or the refusal.
 */
@Singleton
final class HeadStarts {
    /** Each holds a thread and a draft. */
    private static final int MOST = 8;

    private final Map<UploadId, HeadStart> running = new ConcurrentHashMap<>();
    private final Storage storage;
    private final RecordingIntake intake;
    private final int most;
    private final Duration patience;

    /** Among several replicas, the one that did the work would seldom be the one that is asked to finish. */
    @Inject
    HeadStarts(
            Storage storage,
            RecordingIntake intake,
            @ConfigProperty(name = "somnigraph.peers.in-process", defaultValue = "false") boolean onlyReplica) {
        this(storage, intake, onlyReplica ? MOST : 0, Duration.ofMinutes(2));
    }

    /** @param patience how long to wait for the next part */
    HeadStarts(Storage storage, RecordingIntake intake, int most, Duration patience) {
        this.storage = storage;
        this.intake = intake;
        this.most = most;
        this.patience = patience;
    }

    /** Begins one, if this append opens an upload and says how it will be finished. */
    synchronized void consider(AppendPosition first) {
        if (first.getOffset() == 0
                && first.getTotalBytes() > 0
                && first.hasKeepIdentity()
                && running.size() < most
                && !running.containsKey(first.getUpload())) {
            HeadStart start = new HeadStart(first);
            running.put(first.getUpload(), start);
            Thread thread = new Thread(start::run, "head-start");
            thread.setDaemon(true);
            thread.start();
        }
    }

    /** Says that another part may have been stored. */
    void nudge(UploadId id) {
        Optional.ofNullable(running.get(id)).ifPresent(start -> start.signals.release());
    }

    /** Empty if the recording must be made from its first part. */
    Optional<StoreRecordingResponse> finish(FinishUploadRequest request) {
        return Optional.ofNullable(running.remove(request.getUpload()))
                .flatMap(start -> start.end(start.fits(request) ? Verdict.STORE : Verdict.DROP));
    }

    /** Returns when its draft has gone. */
    void drop(UploadId id) {
        Optional.ofNullable(running.remove(id)).ifPresent(start -> start.end(Verdict.DROP));
    }

    @PreDestroy
    void close() {
        List.copyOf(running.keySet()).forEach(this::drop);
    }

    private enum Verdict {
        OPEN,
        STORE,
        DROP
    }

    private final class HeadStart {
        private final AppendPosition first;
        private final ResumableUpload upload;
        private final Semaphore signals = new Semaphore(0);
        private final CompletableFuture<Optional<StoreRecordingResponse>> result = new CompletableFuture<>();
        private volatile Verdict given = Verdict.OPEN;
        private Verdict seen = Verdict.OPEN;

        HeadStart(AppendPosition first) {
            this.first = first;
            upload = new ResumableUpload(storage.blobs(), first.getUpload());
        }

        boolean fits(FinishUploadRequest request) {
            return request.getKeepIdentity() == first.getKeepIdentity();
        }

        Optional<StoreRecordingResponse> end(Verdict verdict) {
            given = verdict;
            signals.release();
            return result.join();
        }

        void run() {
            Optional<StoreRecordingResponse> stored = Optional.empty();
            try (InputStream content = upload.content(first.getTotalBytes(), this::awaitSignal)) {
                stored = Optional.of(intake.store(
                        first.getUpload().getSiteId(), first.getKeepIdentity(), content, this::awaitVerdict));
            } catch (IOException | RuntimeException stopped) {
                // If the cause lies in the file or the store, finishing meets it again and has someone to tell.
            } finally {
                running.remove(first.getUpload(), this);
                result.complete(stored);
            }
        }

        private void awaitVerdict() {
            while (seen == Verdict.OPEN) {
                awaitSignal();
            }
        }

        /** After the verdict no part is to come, so one that is still missing ends the head start. */
        private void awaitSignal() {
            try {
                if (seen == Verdict.OPEN && signals.tryAcquire(patience.toMillis(), TimeUnit.MILLISECONDS)) {
                    signals.drainPermits();
                    seen = given;
                    if (seen != Verdict.DROP) {
                        return;
                    }
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
            throw new Refusal(Fault.UNAVAILABLE, "The head start was given up");
        }
    }
}
