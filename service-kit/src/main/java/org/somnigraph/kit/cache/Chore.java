package org.somnigraph.kit.cache;

import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;
import org.somnigraph.kit.trace.Redacted;

/** A task that repeats on a thread of its own until it is closed, whether or not it fails. */
public final class Chore implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Chore.class);

    private final ScheduledExecutorService timer;
    private boolean failing;

    public Chore(String name, Duration pause, Runnable task) {
        timer = Executors.newSingleThreadScheduledExecutor(work -> {
            Thread thread = new Thread(work, name);
            thread.setDaemon(true);
            return thread;
        });
        timer.scheduleWithFixedDelay(() -> run(name, task), pause.toMillis(), pause.toMillis(), TimeUnit.MILLISECONDS);
    }

    @Override
    public void close() {
        timer.shutdown();
    }

    private void run(String name, Runnable task) {
        try {
            task.run();
            failing = false;
        } catch (RuntimeException e) {
            if (!failing) {
                LOG.warnf(Redacted.of(e), "%s failed, and will be tried again", name);
            }
            failing = true;
        }
    }
}
