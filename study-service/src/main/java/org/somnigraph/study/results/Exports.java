package org.somnigraph.study.results;

import jakarta.enterprise.context.ApplicationScoped;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.somnigraph.report.ExportFormat;
import org.somnigraph.report.StudyExport;
import org.somnigraph.study.audit.Audit;
import org.somnigraph.study.scoring.Figures;
import org.somnigraph.study.scoring.Reports;
import org.somnigraph.study.scoring.ScoredNight;
import org.somnigraph.study.scoring.Scorings;

/** Writes a scoring in one of the formats, and records that it left. */
@ApplicationScoped
class Exports {
    private final Scorings scorings;
    private final Figures figures;
    private final Reports reports;
    private final Audit audit;

    Exports(Scorings scorings, Figures figures, Reports reports, Audit audit) {
        this.scorings = scorings;
        this.figures = figures;
        this.reports = reports;
        this.audit = audit;
    }

    record ExportedFile(String name, byte[] content) {}

    ExportedFile write(UUID id, @Nullable String scoring, ExportFormat format) throws IOException {
        ScoredNight scored = scorings.read(id, scoring);
        // The hypnogram alone need not wait for the detectors.
        StudyExport export =
                reports.describe(scored, format == ExportFormat.CSV ? Figures.Reckoning.NONE : figures.of(scored));
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        format.write(export, file);
        audit.ofStudy(
                "study.exported",
                scored.study().site(),
                id,
                format.key() + " of " + scored.summary().id());
        return new ExportedFile(export.fileName(format), file.toByteArray());
    }
}
