package org.somnigraph.hypnogram.imports;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads every text format that has a row for each epoch or event: RemLogic, Domino, Noxturnal, BIDS, CSV and lists.
 * Columns are found by what they hold, so translated, reordered and re-saved exports all take this one path.
 */
final class TableFormat {
    private static final Pattern STATED_EPOCH =
            Pattern.compile("(?:rate|epoch ?(?:length|duration))\\W{1,4}(\\d{1,3}) ?s");

    private TableFormat() {}

    static EventFile read(String text, ImportOptions options, Vocabulary vocabulary, List<String> warnings) {
        Table table = Table.of(RowSplitter.split(text, vocabulary), vocabulary);
        StringBuilder lines = new StringBuilder();
        table.preamble()
                .forEach(row -> lines.append(String.join(" ", row.cells())).append('\n'));
        String preamble = lines.toString().toLowerCase(Locale.ROOT);
        Matcher stated = STATED_EPOCH.matcher(preamble);
        return read(
                table,
                preamble.contains("remlogic") ? "remlogic" : preamble.contains("rate:") ? "domino" : "",
                stated.find() ? options.withEpochSeconds(Integer.parseInt(stated.group(1))) : options,
                vocabulary,
                warnings);
    }

    /** The format is empty where only the table's shape can name it. */
    static EventFile read(
            Table table, String format, ImportOptions options, Vocabulary vocabulary, List<String> warnings) {
        if (table.body().isEmpty()) {
            throw Refusals.malformed("The file holds no stages, only column names");
        }
        int stages = StageColumn.find(table, vocabulary, options.column, warnings);
        if (table.count(stages, String::isEmpty) == table.body().size()) {
            throw Refusals.malformed("The file holds no stages: its " + table.name(stages) + " is empty");
        }
        boolean alwaysClock = format.equals("remlogic") || format.equals("domino");
        Timing timing = new Timing(table, stages, options.epochSecondsOrDefault(), !alwaysClock);
        if (timing.column < 0) {
            checkPlainList(table, stages, warnings);
        }
        List<Event> events = new ArrayList<>();
        for (int i = 0; i < table.body().size(); i++) {
            Row row = table.body().get(i);
            String label = row.cell(stages);
            if (!Double.isNaN(timing.onsets[i])) {
                events.add(new Event(timing.onsets[i], timing.durations[i], label, row.line()));
            } else if (vocabulary.isScored(label) || (Numbers.code(label) != null && !isTotal(row))) {
                throw Refusals.malformed("Line " + row.line() + " has a stage, but its " + table.name(timing.column)
                        + " is " + Refusals.quote(row.cell(timing.column)) + ", which is not a time or a number");
            }
        }
        String name = format.isEmpty() ? nameByShape(table, timing) : format;
        return new EventFile(name, events, timing.counted, timing.clock, null);
    }

    private static boolean isTotal(Row row) {
        return row.cell(0).toLowerCase(Locale.ROOT).startsWith("total");
    }

    /** In a list, a row that is skipped or misread shifts the whole night. */
    private static void checkPlainList(Table table, int stages, List<String> warnings) {
        for (int column = 0; column < table.headings().size(); column++) {
            Heading heading = table.headings().get(column);
            if (column != stages && (heading.isStart() || heading.isTime())) {
                Row row = table.body().get(0);
                throw Refusals.malformed(Refusals.quote(row.cell(column)) + " in " + table.name(column) + " on line "
                        + row.line() + " is neither seconds nor a time such as 23:57:00");
            }
        }
        for (Row row : table.preamble()) {
            if (row.filledCells() == 1 && String.join("", row.cells()).length() <= 5) {
                warnings.add(Refusals.quote(String.join("", row.cells())) + " on line " + row.line()
                        + " is not a stage and was taken for a title");
                return;
            }
        }
    }

    private static String nameByShape(Table table, Timing timing) {
        List<Heading> headings = table.headings();
        if (headings.size() < 3) {
            return timing.column < 0 ? "list" : "table";
        }
        if (headings.get(0).text().equals("onset") && headings.get(1).text().equals("duration")) {
            return "bids";
        }
        boolean noxturnal = timing.clock != null
                && headings.get(0).isStart()
                && headings.get(1).isEnd();
        return noxturnal ? "noxturnal" : "table";
    }
}
