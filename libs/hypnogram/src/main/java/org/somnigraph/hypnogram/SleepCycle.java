package org.somnigraph.hypnogram;

import java.util.ArrayList;
import java.util.List;

/**
 * A period of NREM sleep with the REM period that ends it.
 *
 * <p>The thresholds are the customary ones: the NREM period holds at least 15 minutes of sleep; the REM period at
 * least 5, except the night's first; and REM parted by less than 15 minutes of NREM sleep is one period.
 *
 * @param onsetSeconds from the recording's start
 * @param durationMin with any wake inside the cycle
 * @param complete false for a last NREM period that no REM period follows
 */
public record SleepCycle(double onsetSeconds, double durationMin, double nremMin, double remMin, boolean complete) {
    private static final double LEAST_NREM_SECONDS = 15 * 60;
    private static final double LEAST_REM_SECONDS = 5 * 60;

    /** From the bouts of sleep, in order, with wake left out. */
    static List<SleepCycle> in(List<Bout> sleep) {
        List<SleepCycle> cycles = new ArrayList<>();
        int first = 0;
        double nremSeconds = 0;
        int at = 0;
        while (at < sleep.size()) {
            if (sleep.get(at).stage() != Stage.R) {
                nremSeconds += sleep.get(at++).seconds();
                continue;
            }
            int end = endOfRemPeriod(sleep, at);
            List<Bout> period = sleep.subList(at, end);
            if (nremSeconds >= LEAST_NREM_SECONDS && (cycles.isEmpty() || seconds(period, true) >= LEAST_REM_SECONDS)) {
                cycles.add(of(sleep.subList(first, end), true));
                first = end;
                nremSeconds = 0;
            } else {
                nremSeconds += seconds(period, false);
            }
            at = end;
        }
        if (nremSeconds >= LEAST_NREM_SECONDS) {
            cycles.add(of(sleep.subList(first, sleep.size()), false));
        }
        return List.copyOf(cycles);
    }

    private static int endOfRemPeriod(List<Bout> sleep, int first) {
        int end = first;
        double nremSeconds = 0;
        for (int at = first; at < sleep.size() && nremSeconds < LEAST_NREM_SECONDS; at++) {
            if (sleep.get(at).stage() == Stage.R) {
                end = at + 1;
                nremSeconds = 0;
            } else {
                nremSeconds += sleep.get(at).seconds();
            }
        }
        return end;
    }

    private static SleepCycle of(List<Bout> bouts, boolean complete) {
        double onset = bouts.get(0).onsetSeconds();
        return new SleepCycle(
                onset,
                TimeInBed.minutes(bouts.get(bouts.size() - 1).endSeconds() - onset),
                TimeInBed.minutes(seconds(bouts, false)),
                TimeInBed.minutes(seconds(bouts, true)),
                complete);
    }

    private static double seconds(List<Bout> bouts, boolean rem) {
        double seconds = 0;
        for (Bout bout : bouts) {
            seconds += (bout.stage() == Stage.R) == rem ? bout.seconds() : 0;
        }
        return seconds;
    }
}
