package org.somnigraph.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.somnigraph.detection.Detection;
import org.somnigraph.detection.Detector;
import org.somnigraph.edf.EdfFile;
import org.somnigraph.events.EventGroup;
import org.somnigraph.events.Position;
import org.somnigraph.events.ScoredEvents;
import org.somnigraph.events.Trends;
import org.somnigraph.features.montage.ChannelPicks;
import org.somnigraph.hypnogram.Hypnogram;
import org.somnigraph.hypnogram.imports.RecordedLights;

/**
 * What a recording adds to the statistics of its scoring.
 *
 * @param desaturations as they were detected; not scored if there is no SpO2
 */
record RecordedEvents(
        RecordingFacts facts, double seconds, RecordedLights lights, ScoredEvents desaturations, Trends trends) {
    static RecordedEvents in(Path file, Map<Integer, Position> positions) {
        try (EdfFile edf = EdfFile.open(file)) {
            Detection found = Detector.detect(edf, ChannelPicks.NONE);
            return new RecordedEvents(
                    RecordingFacts.of(file, edf),
                    edf.durationSeconds(),
                    RecordedLights.in(edf.annotations(), (int) (edf.durationSeconds() / Hypnogram.EPOCH_SECONDS)),
                    found.events().only(EventGroup.DESATURATION),
                    found.trends(positions));
        }
    }

    boolean gaveDesaturationsOf(ScoredEvents events) {
        return !desaturations.isEmpty() && desaturations.equals(events.only(EventGroup.DESATURATION));
    }

    List<String> warnings() {
        List<String> warnings = new ArrayList<>(facts.repairs());
        warnings.addAll(facts.events().warnings());
        if (!trends.hasSpo2()) {
            warnings.add("The recording has no usable SpO2");
        }
        return warnings;
    }
}
