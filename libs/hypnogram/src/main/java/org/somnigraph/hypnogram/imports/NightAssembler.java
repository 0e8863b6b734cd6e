package org.somnigraph.hypnogram.imports;

import static org.somnigraph.hypnogram.Hypnogram.EPOCH_SECONDS;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.somnigraph.hypnogram.Hypnogram;
import org.somnigraph.hypnogram.Lights;
import org.somnigraph.hypnogram.SleepStatistics;
import org.somnigraph.hypnogram.Stage;
import org.somnigraph.hypnogram.imports.ImportOptions.Recording;
import org.somnigraph.hypnogram.imports.StageEvents.Span;

/** Turns a file's stages into a hypnogram of 30 s epochs, and reports all that did not fit. */
final class NightAssembler {
    /** An unknown label that fills this many empty epochs is a stage in another language, not an event. */
    private static final int EPOCHS_OF_A_STAGE = 3;

    private final EventFile file;
    private final StageEvents events;
    private final ImportOptions options;
    private final List<String> warnings;
    private final double shiftSeconds;
    private final StageTrack track;

    NightAssembler(EventFile file, StageEvents events, ImportOptions options, List<String> warnings) {
        this.file = file;
        this.events = events;
        this.options = options;
        this.warnings = warnings;
        double end = events.spans.stream().mapToDouble(Span::endSeconds).max().orElseThrow();
        shiftSeconds = new Alignment(events.spans.get(0).onsetSeconds(), end)
                .shiftSeconds(file.clock(), options.recording, warnings);
        track = new StageTrack(events.spans, shiftSeconds);
    }

    ImportedHypnogram assemble() {
        checkOtherEvents();
        checkContinuity();
        Recording recording = options.recording;
        int epochs = recording == null ? track.epochs(EPOCH_SECONDS) : recording.epochs();
        Hypnogram hypnogram = new Hypnogram(track.cut(EPOCH_SECONDS, epochs));
        if (recording != null) {
            checkLength(hypnogram);
        }
        Lights lights = lights();
        int own = track.ownEpochSeconds();
        boolean shorter = own > 0 && own < EPOCH_SECONDS;
        if (shorter) {
            warnings.add("The file is scored in steps of " + own
                    + " s; each epoch of 30 s got the stage that fills most of it");
        }
        SleepStatistics statistics = shorter && recording == null
                ? SleepStatistics.of(track.cut(own, track.epochs(own)), own, lights)
                : SleepStatistics.of(hypnogram, lights);
        return new ImportedHypnogram(hypnogram, lights, file.format(), List.copyOf(warnings), statistics);
    }

    /** Skipping a stage whose name is unknown would silently change every statistic. */
    private void checkOtherEvents() {
        double origin = events.spans.get(0).onsetSeconds();
        Map<String, List<Event>> suspects = new LinkedHashMap<>();
        for (Event event : events.others) {
            double duration = event.durationSeconds();
            boolean onGrid = isWholeEpochs(event.onsetSeconds() - origin)
                    && (Double.isNaN(duration) || (duration > 0 && isWholeEpochs(duration)));
            if (Vocabulary.claimsToBeStage(event.label())
                    || (onGrid && !track.isScoredAt(event.onsetSeconds() + shiftSeconds + 1))) {
                suspects.computeIfAbsent(event.label(), label -> new ArrayList<>())
                        .add(event);
            }
        }
        for (List<Event> same : suspects.values()) {
            if (same.size() >= EPOCHS_OF_A_STAGE) {
                throw StageEvents.unknownStage(same.get(0));
            }
        }
        suspects.values().stream()
                .map(same -> same.get(0))
                .filter(event -> event.durationSeconds() > 0 || event.onsetSeconds() > origin)
                .limit(5)
                .forEach(event -> warnings.add(event.quoted() + " is not a known stage and was left out"));
    }

    private static boolean isWholeEpochs(double seconds) {
        return Math.abs(Math.IEEEremainder(seconds, EPOCH_SECONDS)) < 0.01;
    }

    private void checkContinuity() {
        double reached = events.spans.get(0).onsetSeconds();
        double missing = 0;
        int conflicts = 0;
        Span furthest = null;
        for (Span span : events.spans) {
            missing += span.onsetSeconds() - reached > 1 ? span.onsetSeconds() - reached : 0;
            reached = Math.max(reached, span.endSeconds());
            if (!span.stage().isScored()) {
                continue;
            }
            if (furthest != null
                    && furthest.endSeconds() - span.onsetSeconds() > 1
                    && furthest.stage() != span.stage()) {
                conflicts++;
            }
            furthest = furthest == null || span.endSeconds() > furthest.endSeconds() ? span : furthest;
        }
        if (missing > 0) {
            warnings.add(
                    "The file gives no stage for " + Math.round(missing) + " s inside the night; that is unscored");
        }
        if (conflicts > 0) {
            warnings.add("Different stages overlap (" + conflicts + "); the later one was taken each time");
        }
    }

    private void checkLength(Hypnogram hypnogram) {
        int own = track.epochs(EPOCH_SECONDS);
        int epochs = hypnogram.epochs();
        List<Stage> all = track.cut(EPOCH_SECONDS, Math.max(own, epochs));
        long after =
                all.subList(epochs, all.size()).stream().filter(Stage::isScored).count();
        double before = -(events.spans.get(0).onsetSeconds() + shiftSeconds);
        if (after > 0 && hypnogram.stages().stream().noneMatch(Stage::isScored)) {
            throw Refusals.malformed("Every stage of the hypnogram lies after the recording's " + epochs + " epochs");
        }
        if (after > 0 || own < epochs) {
            warnings.add("The hypnogram runs for " + own + " epochs and the recording for " + epochs + "; "
                    + (after > 0 ? after + " scored epochs past the end were left out" : "the rest is unscored"));
        }
        if (before > EPOCH_SECONDS / 2.0) {
            warnings.add("The hypnogram begins " + Math.round(before) + " s before the recording; that was left out");
        }
        long offset = Math.round(Math.abs(Math.IEEEremainder(before, EPOCH_SECONDS)));
        if (offset > 0) {
            warnings.add("The hypnogram's epochs are " + offset
                    + " s off the recording's; each epoch got the stage that fills most of it");
        }
    }

    private Lights lights() {
        double off = Math.max(0, events.lightsOffSeconds + shiftSeconds);
        double on = events.lightsOnSeconds + shiftSeconds;
        if (on <= off || on <= 0) {
            warnings.add("Lights on does not come after lights off, and was left out");
            on = Double.NaN;
        }
        return new Lights(Double.isFinite(off) ? off : null, Double.isFinite(on) ? on : null);
    }
}
