package org.somnigraph.study.staging;

import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.persistence.EntityManager;
import jakarta.transaction.Transactional;
import java.util.Map;
import java.util.UUID;
import org.somnigraph.faults.Fault;
import org.somnigraph.study.StudySettings;
import org.somnigraph.study.http.RetryLater;
import org.somnigraph.study.jobs.Jobs;
import org.somnigraph.study.studies.Study;

/** Puts studies in line for {@link StagingJob}, and turns work away when the line is too long. */
@ApplicationScoped
public class StagingQueue {
    private static final long RETRY_SECONDS = 10;

    private final EntityManager database;
    private final StudySettings settings;
    private final Jobs jobs;
    private final StagingJob staging;

    StagingQueue(EntityManager database, StudySettings settings, Jobs jobs, StagingJob staging) {
        this.database = database;
        this.settings = settings;
        this.jobs = jobs;
        this.staging = staging;
    }

    void measure(@Observes StartupEvent start, MeterRegistry metrics) {
        metrics.gauge("somnigraph.studies.queued", this, StagingQueue::length);
    }

    @Transactional
    double length() {
        return (double) Backlog.seenFrom("", database).studies();
    }

    @Transactional
    public void requireRoom(String site) {
        Backlog backlog = Backlog.seenFrom(site, database);
        if (backlog.studies() >= settings.maxQueued() || backlog.studiesOfSite() >= settings.maxQueuedPerSite()) {
            throw new RetryLater(
                    Fault.OVERLOADED, "Too many studies are waiting to be staged; try again shortly", RETRY_SECONDS);
        }
    }

    /** The study and its job are committed together, so an accepted study is never lost. */
    @Transactional(Transactional.TxType.MANDATORY)
    public void add(Study study, String model, Map<String, String> picks) {
        int turn = Backlog.seenFrom(study.site(), database).nextTurn();
        UUID job = study.queue(model, picks, turn);
        jobs.add(staging, study.id() + " " + job, -turn);
    }
}
