package org.somnigraph.hypnogram.imports;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.somnigraph.hypnogram.Stage;

/** Sorts a file's entries into stages, lights and other events, and gives each stage its end. */
final class StageEvents {
    /** Among other events, a "REM" this short is an eye movement. */
    private static final double SHORTEST_STAGE_SECONDS = 4;

    record Span(double onsetSeconds, double endSeconds, Stage stage) {}

    private record Staged(Event event, Stage stage) {
        double onset() {
            return event.onsetSeconds();
        }
    }

    /** In order of onset. */
    final List<Span> spans = new ArrayList<>();

    final List<Event> others = new ArrayList<>();
    double lightsOffSeconds = Double.NaN;
    double lightsOnSeconds = Double.NaN;

    private final EventFile file;

    /** A last stage with no duration runs to {@code endSeconds} if the file marks only changes; that may be NaN. */
    StageEvents(EventFile file, ImportOptions options, double endSeconds, Vocabulary vocabulary) {
        this.file = file;
        List<Event> numbered = new ArrayList<>();
        List<Staged> staged = new ArrayList<>();
        for (Event event : file.events()) {
            Stage stage = event.label().isEmpty() ? Stage.UNSCORED : vocabulary.stage(event.label());
            if (stage != null) {
                staged.add(new Staged(event, stage));
            } else if (Numbers.code(event.label()) != null) {
                numbered.add(event);
            } else {
                addOther(event);
            }
        }
        if (!file.onlyStages()) {
            dropBriefEvents(staged);
        }
        staged.addAll(decode(numbered, staged, file.coding() != null ? file.coding() : options.coding));
        staged.sort(Comparator.comparingDouble(Staged::onset));
        close(staged, options.epochSecondsOrDefault(), endSeconds);
    }

    private void addOther(Event event) {
        double onset = event.onsetSeconds();
        if (Vocabulary.isLightsOff(event.label())) {
            lightsOffSeconds = onset >= lightsOffSeconds ? lightsOffSeconds : onset;
        } else if (Vocabulary.isLightsOn(event.label())) {
            lightsOnSeconds = onset <= lightsOnSeconds ? lightsOnSeconds : onset;
        } else if (file.onlyStages()) {
            throw unknownStage(event);
        } else {
            others.add(event);
        }
    }

    static RuntimeException unknownStage(Event event) {
        return Refusals.malformed(event.quoted() + " is not a known stage; use W, N1, N2, N3, R or ?");
    }

    /** Drops what only shares a word with a stage, such as "REM" for an eye movement or "Artefact" for a spike. */
    private static void dropBriefEvents(List<Staged> staged) {
        if (staged.stream().anyMatch(one -> one.event().durationSeconds() >= SHORTEST_STAGE_SECONDS)) {
            staged.removeIf(
                    one -> one.event().durationSeconds() > 0 && one.event().durationSeconds() < SHORTEST_STAGE_SECONDS);
            staged.removeIf(one -> !one.stage().isScored() && !(one.event().durationSeconds() > 0));
        }
    }

    private List<Staged> decode(List<Event> numbered, List<Staged> labelled, @Nullable Coding given) {
        List<Stage> named = labelled.stream().map(Staged::stage).distinct().toList();
        boolean namesNrem = named.contains(Stage.N1) || named.contains(Stage.N2) || named.contains(Stage.N3);
        boolean digitsAreNrem = !namesNrem && digitsAreNremStages(numbered, named);
        boolean namesAny = named.stream().anyMatch(Stage::isScored);
        if (numbered.isEmpty() || (!file.onlyStages() && namesAny && !digitsAreNrem)) {
            // Beside named stages, numbers are trigger codes.
            others.addAll(numbered);
            return List.of();
        }
        Coding coding = digitsAreNrem && given == null ? Coding.RK : given;
        if (coding == null) {
            throw namesAny ? unknownStage(numbered.get(0)) : needsCoding(numbered);
        }
        List<Staged> staged = new ArrayList<>();
        for (Event event : numbered) {
            Stage stage = coding.stage((int) Numbers.parse(event.label()));
            if (stage == null) {
                throw Refusals.malformed(event.quoted() + " is not a stage in the coding " + coding.key()
                        + "; the codings are " + Coding.CHOICES);
            }
            staged.add(new Staged(event, stage));
        }
        return staged;
    }

    /** In {@code W 1 2 3 4 R} the letters leave the digits only one meaning. */
    private static boolean digitsAreNremStages(List<Event> numbered, List<Stage> named) {
        int highest = named.contains(Stage.R) ? 4 : named.contains(Stage.W) ? 3 : 0;
        return numbered.stream()
                .mapToDouble(event -> Numbers.parse(event.label()))
                .allMatch(value -> value >= 1 && value <= highest);
    }

    private static RuntimeException needsCoding(List<Event> numbered) {
        String values = numbered.stream()
                .map(event -> (int) Numbers.parse(event.label()))
                .distinct()
                .sorted()
                .limit(12)
                .map(String::valueOf)
                .collect(Collectors.joining(", "));
        return Refusals.ambiguous("The stages are integers (" + values
                + "), which labs code in different ways. Name the coding (--coding): " + Coding.CHOICES);
    }

    private void close(List<Staged> staged, double epochSeconds, double endSeconds) {
        double step = markerStep(staged);
        for (int i = 0; i < staged.size(); i++) {
            Event event = staged.get(i).event();
            double onset = event.onsetSeconds();
            double end = onset + event.durationSeconds();
            if (event.durationSeconds() < 0) {
                throw Refusals.malformed(event.quoted() + " has a negative duration");
            }
            if (!(end > onset)) {
                double next = i + 1 < staged.size() ? staged.get(i + 1).onset() : Double.NaN;
                if (!Double.isNaN(step)) {
                    end = next < onset + 1.5 * step ? next : onset + step;
                } else {
                    end = !Double.isNaN(next) ? next : endSeconds > onset ? endSeconds : onset + epochSeconds;
                }
            }
            spans.add(new Span(onset, end, staged.get(i).stage()));
        }
    }

    /** The epoch length of a file that marks every epoch, known by its repeats; NaN if it marks only changes. */
    private double markerStep(List<Staged> staged) {
        List<Double> steps = new ArrayList<>();
        for (int i = 1; i < staged.size(); i++) {
            double step = staged.get(i).onset() - staged.get(i - 1).onset();
            if (step > 0 && staged.get(i).stage() == staged.get(i - 1).stage()) {
                steps.add(step);
            }
        }
        if (steps.isEmpty() || steps.size() * 4 < staged.size()) {
            return Double.NaN;
        }
        steps.sort(null);
        double median = steps.get(steps.size() / 2);
        if (median < 1 || (median > 300 && file.clock() == null && steps.get(0) == median)) {
            throw Refusals.ambiguous("The stages are " + median + " apart, which is no epoch length in seconds; give"
                    + " onsets in seconds, or name their unit in the column, as in 'onset_ms' or 'time_min'");
        }
        return median > 60 ? Double.NaN : median;
    }
}
