package org.somnigraph.study.jobs;

import com.github.kagkarlsson.scheduler.Scheduler;
import com.github.kagkarlsson.scheduler.SchedulerBuilder;
import com.github.kagkarlsson.scheduler.SchedulerName;
import com.github.kagkarlsson.scheduler.jdbc.PostgreSqlJdbcCustomization;
import com.github.kagkarlsson.scheduler.logging.LogLevel;
import com.github.kagkarlsson.scheduler.task.Task;
import com.github.kagkarlsson.scheduler.task.TaskInstance;
import com.github.kagkarlsson.scheduler.task.helper.RecurringTask;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import com.github.kagkarlsson.scheduler.task.schedule.FixedDelay;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Instance;
import jakarta.transaction.Status;
import jakarta.transaction.Synchronization;
import jakarta.transaction.TransactionSynchronizationRegistry;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import javax.sql.DataSource;
import org.jboss.logging.Logger;
import org.somnigraph.kit.trace.TraceCarrier;
import org.somnigraph.study.StudySettings;
import org.somnigraph.study.problems.Diagnosis;

/** Runs jobs and routines on db-scheduler, with a table and a pool of threads for each lane. */
@ApplicationScoped
public class Jobs {
    private static final Logger LOG = Logger.getLogger(Jobs.class);
    private static final int CHORE_THREADS = 8;
    private static final int MISSED_HEARTBEATS = 4;
    private static final Duration LONGEST_CHORE_RETRY = Duration.ofHours(1);

    /** Only retries and other replicas' jobs wait for a poll: a commit wakes this replica at once. */
    private static final Duration POLL = Duration.ofSeconds(1);

    private final Map<Job.Lane, Scheduler> schedulers = new EnumMap<>(Job.Lane.class);
    private final DataSource database;
    private final TransactionSynchronizationRegistry transaction;
    private final StudySettings settings;
    private final MeterRegistry metrics;
    private final Clock clock;

    Jobs(
            DataSource database,
            TransactionSynchronizationRegistry transaction,
            StudySettings settings,
            MeterRegistry metrics,
            Instance<Job<?>> jobs,
            Instance<Routine> routines,
            Clock clock) {
        this.database = database;
        this.transaction = transaction;
        this.settings = settings;
        this.metrics = metrics;
        this.clock = clock;
        schedulers.put(
                Job.Lane.STAGING,
                scheduler("staging_job", settings.workers(), tasks(jobs, Job.Lane.STAGING, settings.longestRetry()))
                        .build());
        schedulers.put(
                Job.Lane.DETECTION,
                scheduler("detection_job", 1, tasks(jobs, Job.Lane.DETECTION, LONGEST_CHORE_RETRY))
                        .build());
        schedulers.put(
                Job.Lane.CHORES,
                scheduler("chore", CHORE_THREADS, tasks(jobs, Job.Lane.CHORES, LONGEST_CHORE_RETRY))
                        .startTasks(routines.stream().map(this::task).toList())
                        .build());
    }

    void start(@Observes StartupEvent start) {
        schedulers.values().forEach(Scheduler::start);
    }

    /** Takes no new job and lets running ones finish. What is cut off even so is recovered by its heartbeat. */
    void stop(@Observes ShutdownEvent stop) {
        schedulers.values().forEach(Scheduler::pause);
        schedulers.values().forEach(Scheduler::stop);
    }

    @Transactional(Transactional.TxType.MANDATORY)
    public <P extends Record> void add(Job<P> job, P payload) {
        add(job, payload, 0);
    }

    /** Adds a job within the caller's transaction, and starts it when that commits. Higher priorities run first. */
    @Transactional(Transactional.TxType.MANDATORY)
    public <P extends Record> void add(Job<P> job, P payload, int priority) {
        Scheduler scheduler = schedule(job, payload, priority, clock.instant());
        if (transaction.getResource(scheduler) == null) {
            transaction.putResource(scheduler, true);
            transaction.registerInterposedSynchronization(new Wake(scheduler));
        }
    }

    /** Adds a job that can wait, such as one that only backs up what the caller is about to try itself. */
    @Transactional(Transactional.TxType.MANDATORY)
    public <P extends Record> void addLater(Job<P> job, P payload) {
        schedule(job, payload, 0, clock.instant().plus(settings.longestRetry()));
    }

    private <P extends Record> Scheduler schedule(Job<P> job, P payload, int priority, Instant due) {
        Scheduler scheduler = Objects.requireNonNull(schedulers.get(job.lane()));
        String key = new PayloadCodec<>(job.payload()).encode(payload);
        String trace = TraceCarrier.current();
        scheduler.scheduleBatch(List.of(new TaskInstance<>(job.name(), key, () -> trace, priority)), due);
        return scheduler;
    }

    private record Wake(Scheduler scheduler) implements Synchronization {
        @Override
        public void beforeCompletion() {}

        @Override
        public void afterCompletion(int status) {
            if (status == Status.STATUS_COMMITTED) {
                scheduler.triggerCheckForDueExecutions();
            }
        }
    }

    private SchedulerBuilder scheduler(String table, int threads, List<Task<?>> tasks) {
        return Scheduler.create(database, tasks)
                .tableName(table)
                .clock(clock::instant)
                .schedulerName(new SchedulerName.Fixed(UUID.randomUUID().toString()))
                .jdbcCustomization(new PostgreSqlJdbcCustomization(false, false))
                .serializer(new TextSerializer())
                .threads(threads)
                .enablePriority()
                // Claiming no more jobs than there are threads leaves the rest to other replicas, and in turn order.
                .pollUsingLockAndFetch(0.99, 1.0)
                .pollingInterval(POLL)
                .heartbeatInterval(settings.heartbeat())
                .missedHeartbeatsLimit(MISSED_HEARTBEATS)
                .shutdownMaxWait(settings.shutdownGrace())
                .failureLogging(LogLevel.OFF, false);
    }

    private List<Task<?>> tasks(Instance<Job<?>> jobs, Job.Lane lane, Duration longestRetry) {
        BackOff backOff = new BackOff(settings.firstRetry(), longestRetry);
        return jobs.stream()
                .filter(job -> job.lane() == lane)
                .<Task<?>>map(job -> task(job, backOff))
                .toList();
    }

    private <P extends Record> Task<String> task(Job<P> job, BackOff backOff) {
        PayloadCodec<P> codec = new PayloadCodec<>(job.payload());
        return Tasks.oneTime(job.name(), String.class)
                .onDeadExecutionRevive()
                .onFailure((failed, operations) -> {
                    int failures = failed.getExecution().consecutiveFailures + 1;
                    failed.getCause().ifPresent(cause -> report(job.name(), cause));
                    operations.reschedule(failed, clock.instant().plus(backOff.after(failures)));
                })
                .execute((instance, context) -> TraceCarrier.resume(
                        Objects.requireNonNullElse(instance.getData(), ""),
                        job.name(),
                        () -> job.run(codec.decode(instance.getId()), context.getExecution().consecutiveFailures + 1)));
    }

    private RecurringTask<Void> task(Routine routine) {
        return Tasks.recurring(routine.name(), FixedDelay.of(routine.interval()))
                .execute((instance, context) -> {
                    try {
                        routine.run();
                    } catch (RuntimeException failure) {
                        report(routine.name(), failure);
                    }
                });
    }

    private void report(String name, Throwable failure) {
        String fault = Diagnosis.refusalOf(failure).fault().code();
        metrics.counter("somnigraph.job.failures", "job", name, "fault", fault).increment();
        LOG.warnf("The job %s failed with %s and will run again", name, fault);
    }
}
