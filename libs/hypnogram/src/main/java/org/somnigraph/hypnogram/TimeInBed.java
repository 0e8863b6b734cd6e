package org.somnigraph.hypnogram;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The night from lights off to lights on, as bouts, and the sums that {@link SleepStatistics} reports of it. */
final class TimeInBed {
    private static final double PERSISTENT_SLEEP_SECONDS = 10 * 60;

    private final double offSeconds;
    private final double onSeconds;
    private final List<Bout> bouts = new ArrayList<>();
    private final List<Bout> sleep = new ArrayList<>();
    private final double[] stageSeconds = new double[Stage.values().length];
    private final int[][] transitions = new int[Stage.SCORED.size()][Stage.SCORED.size()];

    TimeInBed(List<Stage> stages, double epochSeconds, Lights lights) {
        List<Hypnogram.Run> runs = new Hypnogram(stages).runs();
        double firstScored = -1;
        double lastScored = 0;
        for (Hypnogram.Run run : runs) {
            if (run.stage().isScored()) {
                firstScored = firstScored < 0 ? run.firstEpoch() * epochSeconds : firstScored;
                lastScored = run.endEpoch() * epochSeconds;
            }
        }
        double end = stages.size() * epochSeconds;
        Double off = lights.offSeconds();
        Double on = lights.onSeconds();
        offSeconds = Math.min(end, off != null ? off : Math.max(0, firstScored));
        onSeconds = Math.max(offSeconds, Math.min(end, on != null ? on : lastScored));
        for (Hypnogram.Run run : runs) {
            add(new Bout(
                    run.stage(),
                    Math.max(offSeconds, run.firstEpoch() * epochSeconds),
                    Math.min(onSeconds, run.endEpoch() * epochSeconds)));
        }
    }

    private void add(Bout bout) {
        if (bout.seconds() <= 0) {
            return;
        }
        stageSeconds[bout.stage().ordinal()] += bout.seconds();
        if (!bout.stage().isScored()) {
            return;
        }
        // Unscored epochs are stepped over: N2 ? W is a change from N2 to W, and N2 ? N2 is no change.
        Stage before =
                bouts.isEmpty() ? bout.stage() : bouts.get(bouts.size() - 1).stage();
        if (before != bout.stage()) {
            transitions[before.ordinal()][bout.stage().ordinal()]++;
        }
        bouts.add(bout);
        if (bout.stage().isSleep()) {
            sleep.add(bout);
        }
    }

    SleepStatistics statistics() {
        double total = onSeconds - offSeconds;
        double asleep = 0;
        for (Bout bout : sleep) {
            asleep += bout.seconds();
        }
        boolean slept = !sleep.isEmpty();
        double onset = slept ? sleep.get(0).onsetSeconds() : 0;
        double waking = slept ? sleep.get(sleep.size() - 1).endSeconds() : 0;
        Map<String, Double> stageMin = new LinkedHashMap<>();
        Map<String, @Nullable Double> stagePct = new LinkedHashMap<>();
        Map<String, @Nullable Double> stageLatencyMin = new LinkedHashMap<>();
        for (Stage stage : Stage.SCORED) {
            stageMin.put(stage.label(), minutes(stageSeconds[stage.ordinal()]));
            if (stage.isSleep()) {
                stagePct.put(stage.label(), ratio(100 * stageSeconds[stage.ordinal()], asleep));
                stageLatencyMin.put(stage.label(), latency(stage, offSeconds));
            }
        }
        int awakenings = awakeningsBefore(waking);
        return new SleepStatistics(
                minutes(total),
                minutes(asleep),
                slept ? minutes(onset - offSeconds) : null,
                latency(Stage.R, onset),
                slept ? minutes(onSeconds - onset - asleep) : null,
                ratio(100 * asleep, total),
                Collections.unmodifiableMap(stageMin),
                Collections.unmodifiableMap(stagePct),
                Collections.unmodifiableMap(stageLatencyMin),
                persistentSleepLatency(),
                minutes(waking - onset),
                slept ? minutes(wakeBetween(onset, waking)) : null,
                ratio(100 * asleep, waking - onset),
                minutes(stageSeconds[Stage.UNSCORED.ordinal()]),
                offSeconds,
                onSeconds,
                awakenings,
                ratio(3600.0 * awakenings, asleep),
                stageChanges(),
                transitionTable(),
                SleepCycle.in(sleep));
    }

    private @Nullable Double latency(Stage stage, double fromSeconds) {
        for (Bout bout : sleep) {
            if (bout.stage() == stage) {
                return minutes(bout.onsetSeconds() - fromSeconds);
            }
        }
        return null;
    }

    private @Nullable Double persistentSleepLatency() {
        double onset = 0;
        double end = -1;
        for (Bout bout : sleep) {
            onset = bout.onsetSeconds() == end ? onset : bout.onsetSeconds();
            end = bout.endSeconds();
            if (end - onset >= PERSISTENT_SLEEP_SECONDS) {
                return minutes(onset - offSeconds);
            }
        }
        return null;
    }

    private double wakeBetween(double fromSeconds, double toSeconds) {
        double seconds = 0;
        for (Bout bout : bouts) {
            if (bout.stage() == Stage.W && bout.onsetSeconds() >= fromSeconds && bout.endSeconds() <= toSeconds) {
                seconds += bout.seconds();
            }
        }
        return seconds;
    }

    private int awakeningsBefore(double seconds) {
        int count = 0;
        for (int i = 1; i < bouts.size() && bouts.get(i).onsetSeconds() < seconds; i++) {
            if (bouts.get(i).stage() == Stage.W && bouts.get(i - 1).stage().isSleep()) {
                count++;
            }
        }
        return count;
    }

    private int stageChanges() {
        int count = 0;
        for (int[] row : transitions) {
            for (int changes : row) {
                count += changes;
            }
        }
        return count;
    }

    private Map<String, Map<String, Integer>> transitionTable() {
        Map<String, Map<String, Integer>> table = new LinkedHashMap<>();
        for (Stage from : Stage.SCORED) {
            Map<String, Integer> row = new LinkedHashMap<>();
            for (Stage to : Stage.SCORED) {
                row.put(to.label(), transitions[from.ordinal()][to.ordinal()]);
            }
            table.put(from.label(), Collections.unmodifiableMap(row));
        }
        return Collections.unmodifiableMap(table);
    }

    static double minutes(double seconds) {
        return rounded(seconds / 60);
    }

    private static @Nullable Double ratio(double part, double whole) {
        return whole > 0 ? rounded(part / whole) : null;
    }

    private static double rounded(double value) {
        return Math.round(value * 1e4) / 1e4;
    }
}
