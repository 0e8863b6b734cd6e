package org.somnigraph.study.scoring;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.somnigraph.events.imports.ImportedEvents;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;
import org.somnigraph.hypnogram.Lights;
import org.somnigraph.hypnogram.imports.ImportedHypnogram;
import org.somnigraph.hypnogram.imports.RecordedLights;
import org.somnigraph.kit.rpc.ConcurrencyLimit;
import org.somnigraph.study.access.Access;
import org.somnigraph.study.audit.Audit;
import org.somnigraph.study.peers.DescribedRecording;
import org.somnigraph.study.peers.IngestClient;
import org.somnigraph.study.studies.Studies;
import org.somnigraph.study.studies.StudySummary;

/** Adds a hypnogram file to a study as a scoring, or the events of a file to its current one. */
@ApplicationScoped
class Imports {
    /** A small file can unpack to a large text. */
    private final ConcurrencyLimit parsing = new ConcurrencyLimit(2);

    private final Access access;
    private final Studies studies;
    private final Scorings scorings;
    private final Revisions revisions;
    private final Audit audit;
    private final IngestClient ingest;

    Imports(Access access, Studies studies, Scorings scorings, Revisions revisions, Audit audit, IngestClient ingest) {
        this.access = access;
        this.studies = studies;
        this.scorings = scorings;
        this.revisions = revisions;
        this.audit = audit;
        this.ingest = ingest;
    }

    /** @param label null to name it for its format */
    ScoredNight add(UUID id, ScoringFile file, @Nullable String label) {
        StudySummary study = studies.get(id).summary();
        ImportedHypnogram imported = withRecordedLights(id, parsing.get(() -> file.stages(study)));
        ImportedEvents events = parsing.get(() -> file.eventsBesideStages(study));
        return QuarkusTransaction.requiringNew().call(() -> {
            ScoredNight added = scorings.addImported(
                    id,
                    imported,
                    events,
                    Objects.requireNonNullElse(label, "Imported " + imported.format()),
                    access.actor());
            audit.ofStudy(
                    "scoring.imported", study.site(), id, added.summary().id().toString());
            return added;
        });
    }

    /** Changes nothing. */
    ImportedEvents readEvents(UUID id, ScoringFile file) {
        StudySummary study = studies.get(id).summary();
        ImportedEvents read = parsing.get(() -> file.events(study));
        if (read.events().isEmpty() && read.periods().isEmpty()) {
            throw new Refusal(
                    Fault.MALFORMED_HYPNOGRAM,
                    Stream.concat(Stream.of("The file holds no events"), read.warnings().stream())
                            .collect(Collectors.joining(". ")));
        }
        return read;
    }

    ScoredNight addEvents(UUID id, String reference, int version, ImportedEvents read) {
        return revisions.edit(
                id, reference, new Edit(version, List.of(), null, (marks, seconds) -> marks.taking(read)));
    }

    private ImportedHypnogram withRecordedLights(UUID id, ImportedHypnogram read) {
        DescribedRecording recording = studies.recordingOf(id);
        Lights own = read.lights();
        return recording.hasAnnotations() && (own.offSeconds() == null || own.onSeconds() == null)
                ? read.withLightsOf(RecordedLights.in(ingest.annotations(recording.key()), recording.epochs()))
                : read;
    }
}
