package org.somnigraph.hypnogram.imports;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Splits text into rows of cells, finding the separator itself. Empty rows and comment lines are dropped. */
final class RowSplitter {
    /** A week in epochs of 5 s, with room for other events. */
    static final int MAX_ROWS = 150_000;

    static final int MAX_CELLS = 600_000;

    private static final int SAMPLED_LINES = 400;
    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*\"");
    private static final Pattern DECIMAL_COMMA_CODE = Pattern.compile("-?\\d,0+");

    private final String text;
    private final char separator;
    private int at;
    private int line = 1;
    private int cells;

    private RowSplitter(String text, char separator) {
        this.text = text;
        this.separator = separator;
    }

    static List<Row> split(String text, Vocabulary vocabulary) {
        return new RowSplitter(text, separator(text, vocabulary)).rows();
    }

    /** The first candidate that most lines have. Commas come late, as they also mark decimals. */
    private static char separator(String text, Vocabulary vocabulary) {
        List<String> lines = text.lines()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .limit(SAMPLED_LINES)
                .toList();
        if (lines.size() > 2
                && lines.stream().skip(1).map(String::strip).allMatch(DECIMAL_COMMA_CODE.asMatchPredicate())) {
            return '\n';
        }
        for (char candidate : "\t;,| ".toCharArray()) {
            long having = lines.stream()
                    .map(line -> QUOTED.matcher(line).replaceAll("x"))
                    .filter(line -> (candidate == ' ' ? line.strip() : line).indexOf(candidate) >= 0)
                    .filter(line -> (candidate != ' ' && candidate != '|') || vocabulary.stage(line.strip()) == null)
                    .count();
            if (2 * having > lines.size() || (lines.size() == 2 && having == 1 && isLongRow(lines.get(1), candidate))) {
                return candidate;
            }
        }
        return '\n';
    }

    private static boolean isLongRow(String line, char candidate) {
        return line.chars().filter(c -> c == candidate).count() > 3;
    }

    private List<Row> rows() {
        List<Row> rows = new ArrayList<>();
        while (at < text.length()) {
            if (text.startsWith("# ", at) || text.startsWith("##", at) || text.startsWith("sep=", at)) {
                int end = text.indexOf('\n', at);
                at = end < 0 ? text.length() : end + 1;
                line++;
                continue;
            }
            Row row = row();
            if (row.filledCells() > 0) {
                rows.add(row);
            }
            if (rows.size() > MAX_ROWS) {
                throw Refusals.tooLarge("has more rows", Integer.toString(MAX_ROWS));
            }
        }
        return rows;
    }

    private Row row() {
        int first = line;
        List<String> row = new ArrayList<>();
        boolean more = true;
        while (more) {
            String cell = cell();
            if (!cell.isEmpty() || separator != ' ') {
                row.add(cell);
                if (++cells > MAX_CELLS) {
                    throw Refusals.tooLarge("has more cells", Integer.toString(MAX_CELLS));
                }
            }
            more = at < text.length() && text.charAt(at) != '\n';
            at++;
        }
        line++;
        return new Row(first, List.copyOf(row));
    }

    /** Leaves {@code at} on the separator or line end that follows. */
    private String cell() {
        while (separator != ' ' && at < text.length() && text.charAt(at) == ' ') {
            at++;
        }
        StringBuilder cell = new StringBuilder();
        if (text.startsWith("\"", at)) {
            readQuoted(cell);
        }
        while (at < text.length() && text.charAt(at) != separator && text.charAt(at) != '\n') {
            cell.append(text.charAt(at++));
        }
        return cell.toString().strip();
    }

    private void readQuoted(StringBuilder cell) {
        int opened = line;
        for (at++; at < text.length(); at++) {
            char c = text.charAt(at);
            if (c == '"' && !text.startsWith("\"", ++at)) {
                return;
            }
            line += c == '\n' ? 1 : 0;
            cell.append(c);
        }
        throw Refusals.malformed("The quotation mark on line " + opened + " is never closed");
    }
}
