package org.somnigraph.events.imports;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.somnigraph.edf.Annotation;
import org.somnigraph.edf.EdfFile;
import org.somnigraph.faults.Refusal;
import org.somnigraph.hypnogram.imports.EventLog;
import org.somnigraph.hypnogram.imports.EventLog.Entry;
import org.somnigraph.hypnogram.imports.ImportOptions;

/**
 * Reads events from a recording's annotations, a scoring file or a list of events, going by its content. A label that
 * is not known becomes a note. A file that cannot be read, or that misses the recording, throws {@link Refusal}.
 *
 * @param options aligned to the recording, unless the file is the hypnogram's own and is read alone
 * @param recordingSeconds an event outside them is left out, with a warning
 */
public record EventImporter(ImportOptions options, EventNames names, double recordingSeconds) {
    /** More stages than this among the objects of a JSON array make it a hypnogram, with times to be worked out. */
    private static final int MOST_STRAY_STAGES = 3;

    /** Leaves out what it cannot place, with a warning, so that no annotation keeps a recording from being staged. */
    public static ImportedEvents fromAnnotations(List<Annotation> annotations, double recordingSeconds) {
        EventLog log = EventLog.of(annotations, isEvent(EventNames.KNOWN));
        try {
            return new Gathering(log, EventNames.KNOWN, recordingSeconds).result();
        } catch (Refusal tooMany) {
            return ImportedEvents.unread("The annotations were not read as events. " + tooMany.getMessage());
        }
    }

    /** A start to align a file to, where a person gives the time of day alone. */
    public static LocalDateTime startAt(LocalTime time) {
        // A start at exactly midnight with no date would be taken for one that was blanked.
        return EdfFile.WITHHELD_DATE.atTime(time.plusNanos(1));
    }

    public ImportedEvents read(Path file) {
        return EventLog.unlessEdf(file)
                .map(this::read)
                .orElseGet(() -> gather(EventLog.readEdf(file, options, isEvent(names))));
    }

    /** A file with only stages gives no events. */
    public ImportedEvents read(byte[] bytes) {
        return gather(EventLog.text(bytes)
                .flatMap(EventsJson::read)
                .flatMap(this::unlessHypnogram)
                .orElseGet(() -> EventLog.read(bytes, options, isEvent(names))));
    }

    private Optional<EventLog> unlessHypnogram(List<Entry> objects) {
        List<Entry> entries = EventLog.withoutStages(objects, isEvent(names));
        return objects.size() - entries.size() > MOST_STRAY_STAGES
                ? Optional.empty()
                : Optional.of(new EventLog(entries, "json", null, List.of()));
    }

    private ImportedEvents gather(EventLog log) {
        return new Gathering(log, names, recordingSeconds).unlessMisplaced().result();
    }

    /** Tables ask this of every cell, and repeat a few labels thousands of times. */
    private static Predicate<String> isEvent(EventNames names) {
        Map<String, Boolean> seen = new HashMap<>();
        return label -> label.chars().anyMatch(Character::isLetter)
                && seen.computeIfAbsent(
                        label, text -> Label.of(text, names, true).kind() != null);
    }
}
