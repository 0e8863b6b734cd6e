package org.somnigraph.hypnogram.exports;

import java.io.BufferedWriter;
import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.somnigraph.hypnogram.Hypnogram;
import org.somnigraph.hypnogram.Lights;
import org.somnigraph.hypnogram.SleepStatistics;

/** Streams one row of statistics for each night, after columns of the caller's own that identify it. */
public final class StatisticsCsv implements Flushable {
    private static final List<String> COLUMNS = List.copyOf(
            cells(SleepStatistics.of(new Hypnogram(List.of()), Lights.NONE)).keySet());

    /** What a spreadsheet would run, full-width forms included. */
    private static final Pattern FORMULA = Pattern.compile("[\\t\\r\\n]|[\\s\\p{Z}\\p{C}]*[-=+@＝＋－＠]");

    /** A spreadsheet set to semicolons or tabs would start a new cell here, whatever the quotes. */
    private static final Pattern FORMULA_AFTER_SEPARATOR = Pattern.compile("(?<=[;\\t\\r\\n])(?=[ \"]*[-=+@])");

    private final Writer out;
    private final int leadingColumns;

    /** Writes the header row. The stream stays the caller's to close. */
    public StatisticsCsv(OutputStream out, List<String> leadingColumns) throws IOException {
        this.out = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
        this.leadingColumns = leadingColumns.size();
        write(leadingColumns, COLUMNS);
    }

    /** Null statistics, as of a study that is not staged, leave their cells empty. */
    public void row(List<String> leading, @Nullable SleepStatistics statistics) throws IOException {
        if (leading.size() != leadingColumns) {
            throw new IllegalArgumentException(leading.size() + " cells for " + leadingColumns + " leading columns");
        }
        Map<String, String> cells = statistics == null ? Map.of() : cells(statistics);
        write(
                leading,
                COLUMNS.stream().map(name -> cells.getOrDefault(name, "")).toList());
    }

    /** A user's text as a CSV cell that no spreadsheet runs: a formula gets a leading apostrophe. */
    public static String textCell(String text) {
        String inert = FORMULA_AFTER_SEPARATOR.matcher(text).replaceAll("'");
        if (FORMULA.matcher(inert).lookingAt()) {
            inert = "'" + inert;
        }
        boolean plain = inert.chars().noneMatch(c -> c == ',' || c == ';' || c == '"' || c < ' ');
        return plain ? inert : '"' + inert.replace("\"", "\"\"") + '"';
    }

    private void write(List<String> leading, List<String> figures) throws IOException {
        List<String> row = new ArrayList<>();
        leading.forEach(text -> row.add(textCell(text)));
        row.addAll(figures);
        out.write(String.join(",", row) + "\n");
    }

    private static Map<String, String> cells(SleepStatistics statistics) {
        Map<String, String> cells = new LinkedHashMap<>();
        statistics.toMap().forEach((name, value) -> flatten(name, value, cells));
        return cells;
    }

    private static void flatten(String name, @Nullable Object value, Map<String, String> cells) {
        if (value instanceof Map<?, ?> map) {
            map.forEach((key, inner) -> flatten(name + "_" + key, inner, cells));
        } else if (value instanceof List<?> list) {
            cells.put(name, Integer.toString(list.size()));
        } else {
            cells.put(
                    name,
                    value == null
                            ? ""
                            : new BigDecimal(value.toString())
                                    .stripTrailingZeros()
                                    .toPlainString());
        }
    }

    @Override
    public void flush() throws IOException {
        out.flush();
    }
}
