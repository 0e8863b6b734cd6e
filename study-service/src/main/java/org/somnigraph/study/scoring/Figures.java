package org.somnigraph.study.scoring;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.somnigraph.events.figures.StudyFigures;
import org.somnigraph.study.events.Detections;
import org.somnigraph.study.events.Findings;

/** Puts a scoring's events together with what was detected. For a signed one, that is as it was at the signing. */
@ApplicationScoped
public class Figures {
    private final Detections detections;

    Figures(Detections detections) {
        this.detections = detections;
    }

    /** @param figures null for a night with nothing but stages */
    public record Reckoning(Findings findings, @Nullable StudyFigures figures) {
        public static final Reckoning NONE = new Reckoning(Findings.NONE, null);
    }

    /** It may call feature-service, so call it outside a transaction. */
    public Reckoning of(ScoredNight scored) {
        if (scored.summary().signature() != null) {
            return signed(scored.summary().id());
        }
        Findings findings = detections.forReport(scored.study().id());
        return new Reckoning(
                findings,
                findings.figures(scored.hypnogram(), scored.summary().lights().inSeconds(), scored.marks())
                        .orElse(null));
    }

    @Transactional
    Reckoning signed(UUID scoring) {
        Signature signature = Signature.of(scoring);
        return new Reckoning(
                detections.signed(signature.detectionId()), signature.figures().orElse(null));
    }
}
