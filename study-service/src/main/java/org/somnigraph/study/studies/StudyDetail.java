package org.somnigraph.study.studies;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.somnigraph.detection.SignalKind;
import org.somnigraph.edf.Signal;
import org.somnigraph.features.montage.Lead;
import org.somnigraph.features.montage.Montage;
import org.somnigraph.study.peers.DescribedRecording;

/** A study with what is known of its recording. */
public record StudyDetail(
        @JsonUnwrapped StudySummary summary,
        @Nullable UUID currentScoring,
        String format,
        long sizeBytes,
        List<String> joinedFiles,
        List<SignalView> signals,
        List<GapView> gaps,
        List<String> warnings,
        Map<String, String> channelPicks,
        List<String> candidates,
        @Nullable Instant retainedUntil) {

    /**
     * @param kind what it is to a model
     * @param sensor what it measures, as the key of a {@link SignalKind}
     */
    public record SignalView(@JsonUnwrapped Signal signal, Lead.Kind kind, String electrode, String sensor) {}

    public record GapView(double onsetSeconds, double durationSeconds) {}

    static StudyDetail of(Study study, DescribedRecording recording, int retentionYears) {
        List<SignalKind> sensors = SignalKind.of(recording.signals());
        return new StudyDetail(
                study.summary(),
                study.currentScoring(),
                recording.format(),
                recording.sizeBytes(),
                recording.joinedFiles(),
                Montage.describe(recording.signals()).stream()
                        .map(lead -> new SignalView(
                                lead.signal(),
                                lead.kind(),
                                lead.electrode(),
                                sensors.get(lead.signal().index()).key()))
                        .toList(),
                recording.gaps().stream()
                        .map(gap -> new GapView(gap.onsetSeconds(), gap.durationSeconds()))
                        .toList(),
                recording.warnings(),
                study.picks(),
                study.candidates(),
                study.retainedUntil(retentionYears));
    }
}
