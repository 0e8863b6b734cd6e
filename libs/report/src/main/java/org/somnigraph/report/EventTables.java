package org.somnigraph.report;

import static org.somnigraph.report.Pages.LEFT;
import static org.somnigraph.report.Pages.LINE;
import static org.somnigraph.report.Pages.RIGHT;
import static org.somnigraph.report.Printed.number;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.somnigraph.events.Event;
import org.somnigraph.events.EventGroup;
import org.somnigraph.events.EventKind;
import org.somnigraph.events.figures.EventStatistics;
import org.somnigraph.events.figures.PeriodFigures;
import org.somnigraph.events.figures.StudyFigures;
import org.somnigraph.events.figures.Tally;
import org.somnigraph.report.Pages.Style;

/** What the report says of the whole night's events, oximetry and notes. */
record EventTables(Pages pages, StudyExport study, StudyFigures figures) {
    private static final int MOST_NOTES = 20;
    private static final int TILES = 6;
    private static final float TILE_HEIGHT = 38;

    /** The types that few labs give, and that have a row only where they occur. */
    private static final Set<String> OPTIONAL = Stream.of(
                    EventKind.APNOEA,
                    EventKind.HYPOPNOEA,
                    EventKind.OBSTRUCTIVE_HYPOPNOEA,
                    EventKind.CENTRAL_HYPOPNOEA,
                    EventKind.MIXED_HYPOPNOEA)
            .map(EventKind::key)
            .collect(Collectors.toUnmodifiableSet());

    /** A split night's headline is its two parts: one AHI for both would understate the first. */
    void drawHeadline() throws IOException {
        List<Measure> tiles =
                PeriodTables.isSplitNight(figures) ? splitHeadline() : EventMeasures.headline(figures.night());
        if (tiles.isEmpty()) {
            return;
        }
        pages.need(TILE_HEIGHT + 12);
        float top = pages.y + 12;
        float width = (RIGHT - LEFT + 4) / Math.max(tiles.size(), 4);
        for (int i = 0; i < tiles.size(); i++) {
            Measure tile = tiles.get(i);
            float left = LEFT + i * width;
            String value = number(tile.value(), 1) + (tile.value() == null ? "" : " " + tile.unit());
            pages.box(left, top, width - 4, TILE_HEIGHT, 0xf1f4f7);
            pages.text(pages.lines(tile.title(), width - 8, Style.SMALL).get(0), left + 4, top + 12, Style.SMALL);
            pages.text(value, left + 4, top + 30, new Style(14, Pages.INK, true));
        }
        pages.y = top + TILE_HEIGHT;
    }

    private List<Measure> splitHeadline() {
        List<Measure> tiles = new ArrayList<>();
        for (PeriodFigures part : figures.periods()) {
            String purpose = switch (part.period().purpose()) {
                case DIAGNOSTIC -> "Diagnostic ";
                case TREATMENT -> "On treatment: ";
                default -> "";
            };
            EventMeasures.headline(part.events()).stream()
                    .filter(one -> !purpose.isEmpty()
                            && Set.of("ahi-index", "lowest-spo2").contains(one.code()))
                    .map(one -> new Measure(
                            one.code(),
                            "",
                            purpose + (one.unit().equals(Measure.HOURLY) ? "AHI" : "lowest SpO2"),
                            one.value(),
                            one.unit()))
                    .forEach(tiles::add);
        }
        return tiles.size() > TILES ? List.of() : tiles;
    }

    void drawEvents() throws IOException {
        EventStatistics night = figures.night();
        List<String> names =
                EventMeasures.TITLES.keySet().stream().filter(this::hasRow).toList();
        if (names.isEmpty()) {
            return;
        }
        boolean byPosition = night.sleepMin().containsKey("supine");
        List<String> parts =
                byPosition ? List.of("all", "rem", "nrem", "supine", "nonSupine") : List.of("all", "rem", "nrem");
        Grid grid = new Grid(pages, 140);
        pages.heading(figures.periods().isEmpty() ? "Events" : "Events of the whole night", (names.size() + 7) * LINE);
        List<String> head = new ArrayList<>(List.of("", "Count", "Index", "REM", "NREM"));
        head.addAll(byPosition ? List.of("Supine", "Not supine") : List.of());
        head.addAll(List.of("Mean, s", "Max, s"));
        grid.row(head, Style.LABEL);
        List<String> minutes = new ArrayList<>(List.of("Minutes of sleep", ""));
        parts.forEach(part -> minutes.add(number(night.sleepMin().get(part), 1)));
        minutes.addAll(List.of("", ""));
        grid.row(minutes, Style.LABEL);
        for (Map.Entry<String, String> title : EventMeasures.TITLES.entrySet()) {
            Tally tally = night.tallies().get(title.getKey());
            if (tally != null && names.contains(title.getKey())) {
                grid.row(
                        row(title.getValue(), tally, byPosition),
                        title.getKey().equals(Tally.AHI) ? Grid.STRONG : Style.BODY);
            }
        }
        grid.footnote(footnote(night));
    }

    private boolean hasRow(String name) {
        Map<String, Tally> tallies = figures.night().tallies();
        Tally tally = tallies.get(name);
        if (tally == null || (OPTIONAL.contains(name) && tally.count() == 0)) {
            return false;
        }
        boolean repeatsHypopnoeas = name.equals(EventKind.HYPOPNOEA.key()) && sameCount(tally, Tally.HYPOPNOEAS);
        boolean repeatsOdi = name.equals(EventKind.DESATURATION.key()) && tallies.containsKey(Tally.ODI3);
        return !repeatsHypopnoeas && !repeatsOdi;
    }

    private boolean sameCount(Tally tally, String name) {
        Tally other = figures.night().tallies().get(name);
        return other != null && other.count() == tally.count();
    }

    private static List<String> row(String title, Tally tally, boolean byPosition) {
        List<String> cells = new ArrayList<>(List.of(
                title,
                Integer.toString(tally.count()),
                number(tally.index(), 1),
                number(tally.remIndex(), 1),
                number(tally.nremIndex(), 1)));
        if (byPosition) {
            cells.addAll(List.of(number(tally.supineIndex(), 1), number(tally.nonSupineIndex(), 1)));
        }
        cells.addAll(List.of(number(tally.meanSeconds(), 1), number(tally.longestSeconds(), 1)));
        return cells;
    }

    private static String footnote(EventStatistics night) {
        StringBuilder text = new StringBuilder("Indices are per hour of that sleep; mean and max are lengths."
                + " An event counts if any part of it lies in an epoch of sleep between the lights.");
        Tally breathing = night.tallies().get(Tally.AHI);
        if (breathing != null) {
            text.append(" The AHI counts every hypopnoea that was scored");
            text.append(
                    night.tallies().containsKey(Tally.AHI4)
                            ? ", and the 4% rule those with a fall of 4 points in SpO2."
                            : ".");
            text.append(
                    breathing.outsideSleep() == 0
                            ? ""
                            : " Apnoeas and hypopnoeas outside sleep, not counted: " + breathing.outsideSleep() + ".");
        }
        if (night.positionFromNotes()) {
            text.append(" Position is from notes, each of which holds until the next.");
        }
        String unscored = Stream.of(
                        Map.entry(EventGroup.BREATHING, "apnoeas and hypopnoeas"),
                        Map.entry(EventGroup.RERA, "RERAs"),
                        Map.entry(EventGroup.DESATURATION, "desaturations"),
                        Map.entry(EventGroup.AROUSAL, "arousals"),
                        Map.entry(EventGroup.LIMB_MOVEMENT, "limb movements"))
                .filter(group -> !night.scored().contains(group.getKey().key()))
                .map(Map.Entry::getValue)
                .collect(Collectors.joining(", "));
        return text + (unscored.isEmpty() ? "" : " Not scored: " + unscored + ".");
    }

    void drawOximetry() throws IOException {
        EventStatistics night = figures.night();
        List<List<String>> rows = PeriodTables.sideBySide(List.of(
                EventMeasures.oximetry(night.oximetry(), night.pulse()),
                EventMeasures.oximetry(night.oximetryInBed(), night.pulseInBed())));
        if (rows.isEmpty()) {
            return;
        }
        Grid grid = new Grid(pages, 200);
        pages.heading(
                figures.periods().isEmpty() ? "Oximetry" : "Oximetry of the whole night", (rows.size() + 2) * LINE);
        grid.row(List.of("", "In sleep", "Between the lights"), Style.LABEL);
        for (List<String> row : rows) {
            grid.row(row, Style.BODY);
        }
        grid.footnote("Time with the probe off, or marked as its artefact, is left out."
                + (study.desaturationsDetected ? " Desaturations were detected automatically." : ""));
    }

    /** A recorder repeats its notes hundreds of times, so each text stands once. */
    void drawNotes() throws IOException {
        Map<String, List<Event>> byText = new LinkedHashMap<>();
        for (Event note : study.events.ofKinds(EventKind.NOTE::equals)) {
            byText.computeIfAbsent(String.valueOf(note.text()), text -> new ArrayList<>())
                    .add(note);
        }
        if (byText.isEmpty()) {
            return;
        }
        pages.heading("Notes", 2 * LINE);
        for (List<Event> same : byText.values().stream().limit(MOST_NOTES).toList()) {
            Event first = same.get(0);
            String again = same.size() == 1 ? "" : " (and " + (same.size() - 1) + " more like it)";
            pages.detail(Printed.clock(study.start, first.onsetSeconds()), first.text() + again);
        }
        if (byText.size() > MOST_NOTES) {
            pages.detail("", (byText.size() - MOST_NOTES) + " other notes are in the list of events.");
        }
    }
}
