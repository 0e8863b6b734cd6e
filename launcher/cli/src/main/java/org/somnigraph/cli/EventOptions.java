package org.somnigraph.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.somnigraph.events.Period;
import org.somnigraph.events.Position;
import org.somnigraph.events.ScoredEvents;
import org.somnigraph.events.imports.EventImporter;
import org.somnigraph.events.imports.EventNames;
import org.somnigraph.events.imports.ImportedEvents;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;
import org.somnigraph.hypnogram.imports.ImportOptions;
import picocli.CommandLine.Option;

/** The options that give a hypnogram its events and periods. */
final class EventOptions {
    private static final double DAY_SECONDS = 86_400;

    @Option(
            names = "--events",
            paramLabel = "FILE",
            description = "Scored events: a list, or a scoring that has them. May be repeated.")
    private List<Path> files = new ArrayList<>();

    @Option(
            names = "--start",
            paramLabel = "HH:MM:SS",
            description = "The clock time of the first epoch, where the hypnogram has none.")
    private @Nullable String start;

    @Option(
            names = "--event-name",
            paramLabel = "LABEL=KIND",
            description = "What a label of your own means, such as Unsure=hypopnoea. May be repeated.")
    private List<String> names = new ArrayList<>();

    @Option(
            names = "--period",
            paramLabel = "PURPOSE,OFF,ON[,NAME]",
            description = "A part with its own lights and figures: diagnostic, treatment, nap or other, in seconds or"
                    + " HH:MM:SS. May be repeated.")
    private List<String> periods = new ArrayList<>();

    @Option(
            names = "--recording",
            paramLabel = "FILE",
            description = "The night's recording, for its start, lights, annotations, SpO2, pulse and position.")
    private @Nullable Path recording;

    @Option(
            names = "--position",
            paramLabel = "CODE=POSITION",
            split = ",",
            description = "What the position sensor's values mean: supine, left, right, prone or upright.")
    private Map<Integer, String> positions = new HashMap<>();

    boolean areGiven() {
        return !files.isEmpty() || !periods.isEmpty() || recording != null;
    }

    @Nullable
    RecordedEvents readRecording() {
        if (recording == null) {
            if (!positions.isEmpty()) {
                throw new Refusal(Fault.INVALID_REQUEST, "--position needs --recording");
            }
            return null;
        }
        Map<Integer, Position> meanings = new HashMap<>();
        positions.forEach((code, key) -> meanings.put(code, Position.ofKey(key)));
        try {
            return RecordedEvents.in(recording, meanings);
        } catch (Refusal e) {
            throw new Refusal(e.fault(), recording + ": " + e.getMessage(), e);
        }
    }

    /** The options with which the hypnogram is placed on its recording, if that was given. */
    ImportOptions aligned(ImportOptions options, @Nullable RecordedEvents recorded) {
        return recorded == null
                ? options
                : options.alignedTo(startOr(recorded.facts().start()), recorded.seconds());
    }

    private @Nullable LocalDateTime startOr(@Nullable LocalDateTime known) {
        return start == null ? known : EventImporter.startAt(clock(start, "--start"));
    }

    /** The files' events, and for each group that they did not score the hypnogram's own, or else the recording's. */
    ImportedEvents read(Path hypnogram, ImportOptions options, double seconds, @Nullable RecordedEvents recorded) {
        EventNames known = EventNames.with(names);
        ImportedEvents own = ownEvents(new EventImporter(options, known, seconds), hypnogram);
        LocalDateTime first =
                startOr(recorded == null ? own.start() : recorded.facts().start());
        EventImporter importer = new EventImporter(options.alignedTo(first, seconds), known, seconds);
        ScoredEvents events = ScoredEvents.NONE;
        List<Period> parts = own.periods();
        List<String> warnings = new ArrayList<>(own.warnings());
        for (Path file : files) {
            if (file.equals(hypnogram)) {
                continue;
            }
            ImportedEvents read = read(importer, file);
            events = events.and(read.events());
            parts = read.periods().isEmpty() ? parts : read.periods();
            read.warnings().forEach(warning -> warnings.add(file.getFileName() + ": " + warning));
            if (read.events().scored().isEmpty()) {
                warnings.add(file.getFileName() + " holds no scored events");
            }
        }
        events = events.orElse(own.events());
        if (recorded != null) {
            ImportedEvents annotated = recorded.facts().events();
            events = events.orElse(annotated.events()).orElse(recorded.desaturations());
            parts = parts.isEmpty() ? annotated.periods() : parts;
            warnings.addAll(recorded.warnings());
        }
        return new ImportedEvents(
                events,
                periods.isEmpty() ? parts : Period.checked(periods(first), seconds),
                first,
                warnings.stream().distinct().toList());
    }

    /** The stages were read, so what else the file holds is no reason to withhold their statistics. */
    private static ImportedEvents ownEvents(EventImporter importer, Path hypnogram) {
        try {
            if (!Files.isRegularFile(hypnogram)) {
                throw new Refusal(Fault.UNREADABLE_FILE, "A pipe can be read only once: save it as a file");
            }
            return importer.read(hypnogram);
        } catch (Refusal e) {
            return ImportedEvents.unread("The hypnogram's own events were not read. " + e.getMessage());
        }
    }

    private static ImportedEvents read(EventImporter importer, Path file) {
        try {
            return importer.read(file);
        } catch (Refusal e) {
            throw new Refusal(e.fault(), file + ": " + e.getMessage(), e);
        }
    }

    private List<Period> periods(@Nullable LocalDateTime first) {
        List<Period> parsed = new ArrayList<>();
        for (String period : periods) {
            String[] parts = period.split(",", 4);
            if (parts.length < 3) {
                throw new Refusal(
                        Fault.INVALID_REQUEST,
                        "--period '" + period + "' is not PURPOSE,OFF,ON[,NAME], as in nap,09:00:00,09:20:00");
            }
            Period.Purpose purpose = Period.Purpose.ofKey(parts[0].strip());
            long number =
                    1 + parsed.stream().filter(one -> one.purpose() == purpose).count();
            String name = purpose.name().charAt(0)
                    + purpose.key().substring(1)
                    + (number > 1 || purpose == Period.Purpose.NAP ? " " + number : "");
            parsed.add(new Period(
                    parts.length > 3 ? parts[3] : name, purpose, seconds(parts[1], first), seconds(parts[2], first)));
        }
        return parsed;
    }

    private static double seconds(String text, @Nullable LocalDateTime first) {
        if (text.strip().matches("\\d+(\\.\\d+)?")) {
            return Double.parseDouble(text);
        }
        LocalTime time = clock(text, "--period");
        if (first == null) {
            throw new Refusal(
                    Fault.INVALID_REQUEST,
                    "--period has the clock time " + text + ", but the night's start is not known: give --start");
        }
        return (time.toSecondOfDay() - first.toLocalTime().toSecondOfDay() + DAY_SECONDS) % DAY_SECONDS;
    }

    private static LocalTime clock(String text, String option) {
        try {
            return LocalTime.parse(text.strip(), DateTimeFormatter.ofPattern("H:mm[:ss]", Locale.ROOT));
        } catch (DateTimeParseException e) {
            throw new Refusal(
                    Fault.INVALID_REQUEST, "'" + text + "' in " + option + " is not a time such as 23:05:00", e);
        }
    }
}
