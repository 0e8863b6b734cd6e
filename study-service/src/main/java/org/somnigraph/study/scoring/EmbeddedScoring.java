package org.somnigraph.study.scoring;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.UUID;
import org.somnigraph.edf.Annotation;
import org.somnigraph.events.imports.EventImporter;
import org.somnigraph.events.imports.ImportedEvents;
import org.somnigraph.faults.Refusal;
import org.somnigraph.hypnogram.imports.HypnogramImporter;
import org.somnigraph.hypnogram.imports.ImportOptions;
import org.somnigraph.hypnogram.imports.ImportedHypnogram;
import org.somnigraph.study.jobs.Job;
import org.somnigraph.study.jobs.Jobs;
import org.somnigraph.study.peers.DescribedRecording;
import org.somnigraph.study.peers.IngestClient;
import org.somnigraph.study.studies.Studies;
import org.somnigraph.study.studies.Study;
import org.somnigraph.study.studies.StudySummary;

/** Imports the stages that a recording carries in its own annotations, with their events, to stand beside the model's. */
@ApplicationScoped
public class EmbeddedScoring implements Job<EmbeddedScoring.Search> {
    private final Jobs jobs;
    private final IngestClient ingest;
    private final Studies studies;
    private final Scorings scorings;

    EmbeddedScoring(Jobs jobs, IngestClient ingest, Studies studies, Scorings scorings) {
        this.jobs = jobs;
        this.ingest = ingest;
        this.studies = studies;
        this.scorings = scorings;
    }

    public void lookFor(Study study, DescribedRecording recording) {
        if (recording.hasAnnotations()) {
            jobs.add(this, new Search(study.id()));
        }
    }

    public record Search(UUID study) {}

    @Override
    public String name() {
        return "import-embedded-scoring";
    }

    @Override
    public Lane lane() {
        return Lane.CHORES;
    }

    @Override
    public Class<Search> payload() {
        return Search.class;
    }

    @Override
    public void run(Search search, int attempt) {
        UUID id = search.study();
        try {
            Study study = studies.get(id);
            StudySummary summary = study.summary();
            ImportOptions options = ImportOptions.DEFAULT.alignedTo(summary.start(), summary.durationSeconds());
            List<Annotation> annotations = ingest.annotations(study.recording());
            HypnogramImporter.fromAnnotations(annotations, options)
                    .ifPresent(stages ->
                            addOnce(id, stages, EventImporter.fromAnnotations(annotations, summary.durationSeconds())));
        } catch (Refusal refusal) {
            // Otherwise the study is gone, or its annotations are no hypnogram: nobody asked for one.
            if (refusal.fault().isTransient()) {
                throw refusal;
            }
        }
    }

    @Transactional
    void addOnce(UUID id, ImportedHypnogram stages, ImportedEvents events) {
        studies.locked(id);
        if (StoredScoring.count("studyId = ?1 and kind = ?2 and author is null", id, ScoringKind.IMPORTED) == 0) {
            scorings.addImported(id, stages, events, "In the recording", null);
        }
    }
}
