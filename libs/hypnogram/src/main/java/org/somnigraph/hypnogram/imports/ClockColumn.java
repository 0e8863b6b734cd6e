package org.somnigraph.hypnogram.imports;

import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;
import org.somnigraph.hypnogram.imports.ClockTime.Order;
import org.somnigraph.hypnogram.imports.EventFile.Clock;

/**
 * A column of clock times, as seconds from its first.
 *
 * @param onsets NaN for a row with no time
 * @param clock null when the times are elapsed ones
 */
record ClockColumn(double[] onsets, @Nullable Clock clock) {
    static final int DAY_SECONDS = 86_400;

    /** The date column may be -1. */
    static ClockColumn read(Table table, int column, int dateColumn, boolean mayBeElapsed) {
        List<Row> body = table.body();
        double[] times = new double[body.size()];
        String[] dates = new String[body.size()];
        int first = -1;
        boolean dated = true;
        for (int i = 0; i < times.length; i++) {
            Row row = body.get(i);
            ClockTime time = ClockTime.parse(row.cell(column));
            times[i] = time == null ? Double.NaN : time.secondOfDay();
            dates[i] = time == null || time.date().isEmpty() ? row.cell(dateColumn) : time.date();
            if (time == null) {
                continue;
            }
            if (!time.hasSeconds()) {
                throw Refusals.malformed("The time " + Refusals.quote(row.cell(column)) + " on line " + row.line()
                        + " is not hours, minutes and seconds; a spreadsheet may have cut it, so export it again");
            }
            first = first < 0 ? i : first;
            dated &= !dates[i].isEmpty();
        }
        if (dated) {
            return byDates(times, dates, first, body);
        }
        double[] onsets = unwrapped(times, first);
        boolean elapsed = mayBeElapsed && times[first] == 0;
        return new ClockColumn(onsets, elapsed ? null : clock(times[first], preambleDates(table)));
    }

    /** Each time is taken on the day that puts it nearest to the one before, which carries it over midnight. */
    private static double[] unwrapped(double[] times, int first) {
        double[] onsets = new double[times.length];
        double before = 0;
        for (int i = 0; i < times.length; i++) {
            onsets[i] = before + Math.IEEEremainder(times[i] - times[first] - before, DAY_SECONDS);
            before = Double.isNaN(onsets[i]) ? before : onsets[i];
        }
        return onsets;
    }

    /** Of day-first and month-first, the right one makes the night hours long and the wrong one a month. */
    private static ClockColumn byDates(double[] times, String[] dates, int first, List<Row> body) {
        double[] best = null;
        double shortest = Double.POSITIVE_INFINITY;
        List<LocalDate> firstDates = new ArrayList<>();
        int furthest = first;
        for (Order order : Order.values()) {
            LocalDate firstDate = ClockTime.date(dates[first], order);
            double[] onsets = times.clone();
            int read = firstDate == null ? first : addDays(onsets, dates, order, firstDate, times[first]);
            furthest = Math.max(furthest, read);
            if (firstDate == null || read < times.length) {
                continue;
            }
            double span = Arrays.stream(onsets)
                    .filter(Double::isFinite)
                    .map(Math::abs)
                    .max()
                    .orElseThrow();
            if (span < shortest) {
                firstDates.clear();
                best = onsets;
                shortest = span;
            }
            if (span == shortest) {
                firstDates.add(firstDate);
            }
        }
        if (best == null) {
            throw Refusals.malformed(Refusals.quote(dates[furthest]) + " on line "
                    + body.get(furthest).line() + " is not a date in the form of those before it");
        }
        // Some exports print the recording's date on every row, also after midnight.
        boolean oneDate =
                Arrays.stream(dates).filter(date -> !date.isEmpty()).distinct().count() == 1;
        return new ClockColumn(oneDate ? unwrapped(times, first) : best, clock(times[first], firstDates));
    }

    /** Returns the index of the first row whose date cannot be read, or the number of rows. */
    private static int addDays(double[] times, String[] dates, Order order, LocalDate firstDate, double firstTime) {
        for (int i = 0; i < times.length; i++) {
            if (!Double.isNaN(times[i])) {
                LocalDate date = ClockTime.date(dates[i], order);
                if (date == null) {
                    return i;
                }
                times[i] += (date.toEpochDay() - firstDate.toEpochDay()) * (double) DAY_SECONDS - firstTime;
            }
        }
        return times.length;
    }

    /** The recording's date from a line such as {@code Start Time:}, and the day after, on which scoring may begin. */
    private static List<LocalDate> preambleDates(Table table) {
        List<LocalDate> dates = new ArrayList<>();
        for (Row row : table.preamble()) {
            String line = String.join(" ", row.cells());
            Matcher match = ClockTime.DATE.matcher(line);
            if (line.matches("(?i)(start time|recording date).{0,80}") && match.find()) {
                for (Order order : Order.values()) {
                    LocalDate date = ClockTime.date(match.group(), order);
                    if (date != null) {
                        dates.addAll(List.of(date, date.plusDays(1)));
                    }
                }
            }
        }
        return dates;
    }

    private static Clock clock(double secondOfDay, List<LocalDate> dates) {
        return new Clock(LocalTime.MIDNIGHT.plusNanos(Math.round(secondOfDay * 1e9)), dates, false);
    }
}
