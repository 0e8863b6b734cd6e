package org.somnigraph.study.studies;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.TransactionPhase;
import java.time.Duration;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** Holds a request until a study's staging ends: at once if that happens here, else at the next look. */
@ApplicationScoped
class StudyWatch {
    private static final long LOOK_EVERY_MILLIS = 250;

    /** Each holds a thread. Past this many, a request gets the study as it stands, and asks again. */
    private static final int MOST_WAITING = 64;

    private final Map<Semaphore, UUID> waiting = new ConcurrentHashMap<>();
    private final Studies studies;

    StudyWatch(Studies studies) {
        this.studies = studies;
    }

    void await(UUID id, Duration patience) {
        if (patience.isZero() || waiting.size() >= MOST_WAITING) {
            return;
        }
        long deadline = System.nanoTime() + patience.toNanos();
        Semaphore ended = new Semaphore(0);
        waiting.put(ended, id);
        try {
            while (System.nanoTime() - deadline < 0 && studies.get(id).staging()) {
                ended.tryAcquire(LOOK_EVERY_MILLIS, TimeUnit.MILLISECONDS);
            }
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
        } finally {
            waiting.remove(ended);
        }
    }

    void wake(@Observes(during = TransactionPhase.AFTER_SUCCESS) StudyEvent event) {
        waiting.forEach((ended, id) -> {
            if (id.equals(event.study())) {
                ended.release();
            }
        });
    }
}
