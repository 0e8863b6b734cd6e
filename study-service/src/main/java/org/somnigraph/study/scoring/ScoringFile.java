package org.somnigraph.study.scoring;

import java.time.LocalTime;
import org.jspecify.annotations.Nullable;
import org.somnigraph.events.imports.EventImporter;
import org.somnigraph.events.imports.EventNames;
import org.somnigraph.events.imports.ImportedEvents;
import org.somnigraph.faults.Refusal;
import org.somnigraph.hypnogram.imports.HypnogramImporter;
import org.somnigraph.hypnogram.imports.ImportOptions;
import org.somnigraph.hypnogram.imports.ImportedHypnogram;
import org.somnigraph.study.studies.StudySummary;

/**
 * A file that a scorer sent, with what they said about how to read it.
 *
 * @param start the first epoch's time by the file's clock, where that is not the recording's
 */
record ScoringFile(
        byte[] content,
        ImportOptions options,
        EventNames names,
        @Nullable LocalTime start) {
    ImportedHypnogram stages(StudySummary study) {
        return HypnogramImporter.read(content, alignedTo(study));
    }

    ImportedEvents events(StudySummary study) {
        return new EventImporter(alignedTo(study), names, study.durationSeconds()).read(content);
    }

    /** What else a hypnogram holds is no reason to refuse its stages. */
    ImportedEvents eventsBesideStages(StudySummary study) {
        try {
            return events(study);
        } catch (Refusal refusal) {
            return ImportedEvents.unread("The hypnogram's own events were not read. " + refusal.getMessage());
        }
    }

    private ImportOptions alignedTo(StudySummary study) {
        return options.alignedTo(start == null ? study.start() : EventImporter.startAt(start), study.durationSeconds());
    }
}
