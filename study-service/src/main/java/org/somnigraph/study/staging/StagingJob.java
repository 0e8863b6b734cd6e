package org.somnigraph.study.staging;

import io.micrometer.core.instrument.MeterRegistry;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.TransactionPhase;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.somnigraph.edf.Annotation;
import org.somnigraph.events.imports.EventImporter;
import org.somnigraph.events.imports.ImportedEvents;
import org.somnigraph.faults.Refusal;
import org.somnigraph.hypnogram.imports.RecordedLights;
import org.somnigraph.study.events.Detections;
import org.somnigraph.study.jobs.Job;
import org.somnigraph.study.peers.DescribedRecording;
import org.somnigraph.study.peers.InferenceClient;
import org.somnigraph.study.peers.IngestClient;
import org.somnigraph.study.problems.Diagnosis;
import org.somnigraph.study.scoring.Scorings;
import org.somnigraph.study.studies.Studies;
import org.somnigraph.study.studies.Study;
import org.somnigraph.study.studies.StudyEvent;

/**
 * Stages one study. The job may run twice, even on two replicas at once; only the first result finds the study still
 * waiting for it, so there is exactly one model scoring.
 */
@ApplicationScoped
class StagingJob implements Job<StagingJob.Ticket> {
    private final Studies studies;
    private final Scorings scorings;
    private final Inference inference;
    private final IngestClient ingest;
    private final Detections detections;
    private final Event<StudyEvent> events;
    private final MeterRegistry metrics;
    private final Clock clock;

    StagingJob(
            Studies studies,
            Scorings scorings,
            Inference inference,
            IngestClient ingest,
            Detections detections,
            Event<StudyEvent> events,
            MeterRegistry metrics,
            Clock clock) {
        this.studies = studies;
        this.scorings = scorings;
        this.inference = inference;
        this.ingest = ingest;
        this.detections = detections;
        this.events = events;
        this.metrics = metrics;
        this.clock = clock;
    }

    /** @param job what the study must still be waiting for */
    record Ticket(UUID study, UUID job) {}

    @Override
    public String name() {
        return "stage-study";
    }

    @Override
    public Lane lane() {
        return Lane.STAGING;
    }

    @Override
    public Class<Ticket> payload() {
        return Ticket.class;
    }

    @Override
    public void run(Ticket ticket, int attempt) {

        UUID study = ticket.study();
        UUID job = ticket.job();
        Optional<Study> waiting = begin(study, job);
        if (waiting.isEmpty()) {
            return;
        }
        try {
            DescribedRecording recording = studies.recordingOf(study);
            List<Annotation> annotations = recording.hasAnnotations() ? ingest.annotations(recording.key()) : List.of();
            RecordedLights lights = RecordedLights.in(annotations, recording.epochs());
            ImportedEvents annotated = EventImporter.fromAnnotations(annotations, recording.durationSeconds());
            InferenceClient.StagingResult result = inference.stage(waiting.get());
            result.night().stepSeconds().forEach((step, seconds) -> time(step, Math.round(seconds * 1e9)));
            long storing = System.nanoTime();
            end(study, job, staged -> {
                scorings.addModelScoring(staged, result.night(), result.explanations(), lights, annotated);
                detections.searchLater(staged, job);
                return staged.staged(clock.instant());
            });
            time("store", System.nanoTime() - storing);
        } catch (RuntimeException failure) {
            Refusal refusal = Diagnosis.refusalOf(failure);
            if (Inference.worthRepeating(refusal, attempt)) {
                throw refusal;
            }
            end(study, job, refused -> refused.refused(refusal));
        }
    }

    @Transactional
    Optional<Study> begin(UUID id, UUID job) {
        // Losing RUNNING in a crash loses nothing, so the night need not wait for the disk here.
        studies.getEntityManager()
                .createNativeQuery("set local synchronous_commit = off")
                .executeUpdate();
        Optional<Study> study = awaiting(id, job);
        study.ifPresent(Study::begin);
        return study;
    }

    @Transactional
    void end(UUID id, UUID job, Function<Study, StudyEvent> outcome) {
        awaiting(id, job).map(outcome).ifPresent(events::fire);
    }

    void count(@Observes(during = TransactionPhase.AFTER_SUCCESS) StudyEvent event) {
        metrics.counter("somnigraph.studies", "outcome", event.outcome().name()).increment();
    }

    private Optional<Study> awaiting(UUID id, UUID job) {
        return studies.lockedIfPresent(id).filter(study -> study.awaits(job));
    }

    private void time(String step, long nanoseconds) {
        metrics.timer("somnigraph.study.steps", "step", step).record(nanoseconds, TimeUnit.NANOSECONDS);
    }
}
