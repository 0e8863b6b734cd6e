package org.somnigraph.study.events;

import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.somnigraph.detection.Detection;
import org.somnigraph.events.EventGroup;
import org.somnigraph.events.ScoredEvents;
import org.somnigraph.events.Trends;
import org.somnigraph.events.figures.StudyFigures;
import org.somnigraph.hypnogram.Hypnogram;
import org.somnigraph.hypnogram.Lights;

/**
 * A detection, as figures and reports rest on it.
 *
 * @param id null if there is none
 * @param warnings why there is none, where a report would have had its oximetry
 */
public record Findings(@Nullable UUID id, Detection detection, List<String> warnings) {
    private static final float[] EMPTY = {};

    public static final Findings NONE = new Findings(
            null,
            new Detection(ScoredEvents.NONE, EMPTY, EMPTY, EMPTY, EMPTY, List.of(), List.of(), List.of()),
            List.of());

    static Findings missing(String warning) {
        return new Findings(null, NONE.detection(), List.of(warning));
    }

    /** Those that count: the scorer's, and the detector's desaturations unless the scorer has their own. */
    public ScoredEvents events(Marks marks) {
        return marks.events().orElse(detection.events().only(EventGroup.DESATURATION));
    }

    public boolean givesDesaturations(Marks marks) {
        return detection.events().isScored(EventGroup.DESATURATION)
                && !marks.events().isScored(EventGroup.DESATURATION);
    }

    public Trends trends(Marks marks) {
        return detection.trends(marks.positionCodes());
    }

    /** Empty for a night with nothing but stages. */
    public Optional<StudyFigures> figures(Hypnogram stages, Lights lights, Marks marks) {
        ScoredEvents events = events(marks);
        Trends trends = trends(marks);
        return events.scored().isEmpty() && marks.periods().isEmpty() && trends.isEmpty()
                ? Optional.empty()
                : Optional.of(StudyFigures.of(stages, lights, events, trends, marks.periods()));
    }
}
