package org.somnigraph.inference;

import io.quarkus.runtime.StartupEvent;
import io.quarkus.scheduler.Scheduled;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.function.Supplier;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;
import org.somnigraph.inference.registry.Sessions;

/**
 * Tells a device that has failed from a model or a night that is at fault, by a trial of a model that is known to work.
 * A failed device is an outage, so its studies wait for another replica and do not use up their attempts at errors.
 */
@Singleton
final class DeviceWatch {
    private static final Logger LOG = Logger.getLogger(DeviceWatch.class);

    private final Runnable trial;
    private volatile @Nullable String failure;

    @Inject
    DeviceWatch(Sessions sessions) {
        this(sessions.runtime()::tryDevice);
    }

    /** @param trial throws a {@link Refusal} unless the device works */
    DeviceWatch(Runnable trial) {
        this.trial = trial;
    }

    /** A replica that cannot run a model does not start. */
    void start(@Observes StartupEvent event) {
        trial.run();
    }

    /** Why the last trial failed, if it did. */
    Optional<String> failure() {
        return Optional.ofNullable(failure);
    }

    void run(Runnable work) {
        get(() -> {
            work.run();
            return work;
        });
    }

    <T> T get(Supplier<T> work) {
        requireWorking();
        try {
            return work.get();
        } catch (Refusal refusal) {
            // A broken GPU throws, or else gives numbers that are no probabilities.
            if (refusal.fault() == Fault.INTERNAL || refusal.fault() == Fault.INVALID_MODEL_PACKAGE) {
                requireWorkingNow();
            }
            throw refusal;
        }
    }

    /** An unready replica gets no work, so only this finds that its device is back. */
    @Scheduled(every = "15s", delayed = "15s", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    void tryAgain() {
        if (failure != null) {
            check();
        }
    }

    void requireWorkingNow() {
        check();
        requireWorking();
    }

    private synchronized void check() {
        try {
            trial.run();
            failure = null;
        } catch (Refusal refusal) {
            // A trial's input is made up, so its words may be shown.
            failure = refusal.getMessage();
            LOG.errorf("The inference device has failed: %s", failure);
        }
    }

    private void requireWorking() {
        if (failure != null) {
            throw new Refusal(Fault.UNAVAILABLE, "The inference device of this replica has failed");
        }
    }
}
