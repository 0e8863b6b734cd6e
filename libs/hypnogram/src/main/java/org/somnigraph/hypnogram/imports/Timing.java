package org.somnigraph.hypnogram.imports;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.somnigraph.hypnogram.imports.EventFile.Clock;

/** When each row of a table begins and how long it lasts: by clock times, onsets, epoch numbers or else its place. */
final class Timing {
    /** NaN for a row whose time cannot be read. */
    final double[] onsets;

    /** NaN where the table gives none. */
    final double[] durations;

    /** The column that the onsets came from; -1 for a plain list. */
    final int column;

    /** Whether the rows are numbered epochs, among which no other events can be. */
    final boolean counted;

    final @Nullable Clock clock;

    private final Table table;
    private final int stageColumn;
    private ToDoubleFunction<String> number = Numbers::parse;

    Timing(Table table, int stageColumn, double epochSeconds, boolean mayBeElapsed) {
        this.table = table;
        this.stageColumn = stageColumn;
        int clockColumn = clockColumn();
        int onsetColumn = onsetColumn();
        counted = clockColumn < 0 && onsetColumn < 0;
        // An onset in seconds says where the recording starts, which a clock time does not.
        if (onsetColumn >= 0 && (clockColumn < 0 || heading(onsetColumn).isStart())) {
            column = onsetColumn;
            clock = null;
            onsets = secondsIn(column);
            durations = durations(false);
        } else if (clockColumn >= 0) {
            column = clockColumn;
            int dates = first(other -> other != clockColumn
                    && table.mostly(other, cell -> ClockTime.DATE.matcher(cell).matches())
                    && !heading(other).isEnd()
                    && (heading(other).isDate() || !table.mostly(other, Timing::isClock)));
            ClockColumn times = ClockColumn.read(table, column, dates, mayBeElapsed);
            clock = times.clock();
            onsets = times.onsets();
            durations = durations(true);
        } else {
            column = first(other -> isNumeric(other) && (heading(other).isEpoch() || countsRows(other)));
            clock = null;
            double length = statedEpochSeconds(epochSeconds);
            onsets = Arrays.stream(epochNumbers()).map(epoch -> epoch * length).toArray();
            durations = new double[onsets.length];
            Arrays.fill(durations, length);
        }
    }

    private int clockColumn() {
        IntPredicate usable = other -> table.mostly(other, Timing::isClock)
                && !heading(other).isDate()
                && !heading(other).isDuration()
                && !heading(other).isEnd();
        int varying = first(usable.and(other -> table.body().stream()
                        .map(row -> row.cell(other))
                        .distinct()
                        .limit(3)
                        .count()
                == 3));
        return varying >= 0 ? varying : first(usable);
    }

    private int onsetColumn() {
        int start = first(other -> heading(other).isStart() && !heading(other).isEpoch() && isNumeric(other));
        int timed = first(other -> (heading(other).isTime() || heading(other).isStart())
                && isNumeric(other)
                && !(heading(other).isEpoch() && countsRows(other)));
        int unnamed = first(other -> heading(other).words().isEmpty() && rises(table, other) && !countsRows(other));
        return start >= 0 ? start : timed >= 0 ? timed : unnamed;
    }

    private double[] secondsIn(int onsetColumn) {
        double[] plain = values(onsetColumn, Numbers::parse);
        double[] grouped = values(onsetColumn, Numbers::parseGrouped);
        // 990 followed by 1,020 is a thousands separator; read as a decimal, time would run backwards.
        if (reversals(grouped) < reversals(plain)) {
            number = Numbers::parseGrouped;
        }
        return scaled(onsetColumn);
    }

    private double[] durations(boolean byClock) {
        int stated = first(other -> heading(other).isDuration());
        if (stated >= 0) {
            return table.mostly(stated, Timing::isClock) ? values(stated, Timing::secondOfDay) : scaled(stated);
        }
        int end = first(other -> other != column
                && (byClock
                        ? !heading(other).isDate() && table.mostly(other, Timing::isClock) && other > column
                        : heading(other).isEnd() && isNumeric(other)));
        if (end >= 0) {
            double[] from = byClock ? values(column, Timing::secondOfDay) : onsets;
            double[] to = byClock ? values(end, Timing::secondOfDay) : scaled(end);
            return IntStream.range(0, to.length)
                    .mapToDouble(i -> to[i] - from[i] + (byClock && to[i] < from[i] ? ClockColumn.DAY_SECONDS : 0))
                    .toArray();
        }
        return scaled(first(other -> other != column && heading(other).words().isEmpty() && fillsTheTime(other)));
    }

    /** Whether an unnamed column's values mostly lead from each onset to the next. */
    private boolean fillsTheTime(int other) {
        double[] values = scaled(other);
        long fitting = IntStream.range(1, values.length)
                .filter(i -> Math.abs(onsets[i - 1] + values[i - 1] - onsets[i]) < 0.01)
                .count();
        return 2 * fitting >= values.length;
    }

    private double statedEpochSeconds(double otherwise) {
        int stated = first(other -> heading(other).isDuration() && isNumeric(other));
        if (stated < 0) {
            return otherwise;
        }
        double[] lengths = Arrays.stream(scaled(stated))
                .filter(Double::isFinite)
                .distinct()
                .toArray();
        if (lengths.length != 1 || lengths[0] < 1) {
            throw Refusals.ambiguous("The table has durations in " + table.name(stated)
                    + " but no onsets; add a column 'onset' in seconds");
        }
        return lengths[0];
    }

    /** From 0. A file that has no epoch 0 counts from 1, as scoring software does. */
    private double[] epochNumbers() {
        if (column < 0) {
            return IntStream.range(0, table.body().size()).asDoubleStream().toArray();
        }
        double[] numbers = values(column, Numbers::parseGrouped);
        double[] sorted =
                Arrays.stream(numbers).filter(Double::isFinite).sorted().toArray();
        if (sorted.length > 2 && IntStream.range(1, sorted.length).noneMatch(i -> sorted[i] - sorted[i - 1] == 1)) {
            throw Refusals.ambiguous("The epoch numbers in " + table.name(column)
                    + " do not count up by one; if they are seconds, name the column 'onset'");
        }
        int base = sorted.length > 0 && sorted[0] > 0 ? 1 : 0;
        return Arrays.stream(numbers).map(epoch -> epoch - base).toArray();
    }

    private boolean countsRows(int other) {
        double[] values = values(other, Numbers::parseGrouped);
        long steps = IntStream.range(1, values.length)
                .filter(i -> values[i] - values[i - 1] == 1)
                .count();
        return 2 * steps >= values.length && reversals(values) == 0;
    }

    static boolean rises(Table table, int column) {
        List<Row> body = table.body();
        return body.size() > 1
                && IntStream.range(1, body.size())
                        .allMatch(i -> Numbers.parse(body.get(i).cell(column))
                                > Numbers.parse(body.get(i - 1).cell(column)));
    }

    private static long reversals(double[] values) {
        return IntStream.range(1, values.length)
                .filter(i -> values[i] < values[i - 1])
                .count();
    }

    private double[] scaled(int other) {
        double unit = other < 0 ? 1 : heading(other).secondsPerUnit();
        return values(other, cell -> number.applyAsDouble(cell) * unit);
    }

    private double[] values(int other, ToDoubleFunction<String> parser) {
        return table.body().stream()
                .mapToDouble(row -> parser.applyAsDouble(row.cell(other)))
                .toArray();
    }

    private int first(IntPredicate test) {
        return table.columns()
                .filter(other -> other != stageColumn)
                .filter(test)
                .findFirst()
                .orElse(-1);
    }

    private boolean isNumeric(int other) {
        Predicate<String> numeric = cell -> !Double.isNaN(Numbers.parse(cell));
        return table.mostly(other, numeric);
    }

    private Heading heading(int other) {
        return table.headings().get(other);
    }

    private static boolean isClock(String cell) {
        return ClockTime.parse(cell) != null;
    }

    private static double secondOfDay(String cell) {
        ClockTime time = ClockTime.parse(cell);
        return time == null ? Double.NaN : time.secondOfDay();
    }
}
