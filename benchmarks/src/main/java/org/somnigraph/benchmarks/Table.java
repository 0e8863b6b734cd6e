package org.somnigraph.benchmarks;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Prints Markdown tables. */
final class Table {
    private Table() {}

    static void start(String title, String... columns) {
        System.out.printf("%n%s%n%n", title);
        row((Object[]) columns);
        System.out.println("|" + " --- |".repeat(columns.length));
    }

    /** Fractional numbers get three significant digits. */
    static void row(Object... cells) {
        System.out.println(Arrays.stream(cells)
                .map(cell -> cell instanceof Double number
                        ? BigDecimal.valueOf(number).round(new MathContext(3)).toPlainString()
                        : cell.toString())
                .collect(Collectors.joining(" | ", "| ", " |")));
    }

    /** A row of costs, and how many times ours goes into YASA's. */
    static void compare(String what, double ours, double theirs) {
        row(what, ours, theirs, theirs / ours);
    }
}
