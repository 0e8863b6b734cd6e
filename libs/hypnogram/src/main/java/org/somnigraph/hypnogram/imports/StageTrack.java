package org.somnigraph.hypnogram.imports;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.somnigraph.edf.Limits;
import org.somnigraph.hypnogram.Stage;
import org.somnigraph.hypnogram.imports.StageEvents.Span;

/** The stage of every second, from which epochs of any length and offset are cut. */
final class StageTrack {
    private static final Stage[] STAGES = Stage.values();
    private static final byte UNSCORED = (byte) Stage.UNSCORED.ordinal();

    /** Bounds the work that overlapping stages can ask for. */
    private static final int MOST_LAYERS = 100;

    private final byte[] seconds;

    /** Where spans overlap, the one that begins later wins, but an unscored one never hides a stage. */
    StageTrack(List<Span> spans, double shiftSeconds) {
        double end = spans.stream().mapToDouble(Span::endSeconds).max().orElse(0) + shiftSeconds;
        if (!(end <= Limits.MAX_HOURS * 3600.0)) {
            throw Refusals.tooLarge(
                    "runs to " + Math.round(end / 3600) + " hours, longer", Limits.MAX_HOURS + " hours");
        }
        double total = spans.stream()
                .mapToDouble(span -> span.endSeconds() - Math.max(span.onsetSeconds(), -shiftSeconds))
                .filter(length -> length > 0)
                .sum();
        if (total > MOST_LAYERS * Limits.MAX_HOURS * 3600.0) {
            throw Refusals.malformed("The stages overlap many times over; are the durations in seconds?");
        }
        seconds = new byte[second(end)];
        Arrays.fill(seconds, UNSCORED);
        for (Span span : spans) {
            if (span.stage().isScored()) {
                Arrays.fill(
                        seconds,
                        second(span.onsetSeconds() + shiftSeconds),
                        second(span.endSeconds() + shiftSeconds),
                        (byte) span.stage().ordinal());
            }
        }
    }

    private static int second(double time) {
        return (int) Math.max(0, Math.round(time));
    }

    /** How many epochs are at least half covered by the file. */
    int epochs(int epochSeconds) {
        return (seconds.length + epochSeconds / 2) / epochSeconds;
    }

    boolean isScoredAt(double time) {
        return time >= 0 && time < seconds.length && seconds[(int) time] != UNSCORED;
    }

    /** Each epoch gets the stage that fills most of it, and in a tie the one that comes first. */
    List<Stage> cut(int epochSeconds, int epochs) {
        List<Stage> stages = new ArrayList<>(epochs);
        for (int epoch = 0; epoch < epochs; epoch++) {
            int first = epoch * epochSeconds;
            int[] counts = new int[STAGES.length];
            for (int second = first; second < first + epochSeconds; second++) {
                counts[at(second)]++;
            }
            int best = at(first);
            for (int second = first; second < first + epochSeconds; second++) {
                best = counts[at(second)] > counts[best] ? at(second) : best;
            }
            stages.add(STAGES[best]);
        }
        return stages;
    }

    /** The longest usual epoch length whose multiples hold every change of stage; 0 if there is none. */
    int ownEpochSeconds() {
        for (int length : new int[] {30, 20, 15, 10, 5, 4}) {
            int origin = -1;
            boolean fits = true;
            for (int second = 0; second <= seconds.length && fits; second++) {
                if (at(second) != (second == 0 ? UNSCORED : at(second - 1))) {
                    origin = origin < 0 ? second : origin;
                    fits = (second - origin) % length == 0;
                }
            }
            if (fits) {
                return length;
            }
        }
        return 0;
    }

    private int at(int second) {
        return second < seconds.length ? seconds[second] : UNSCORED;
    }
}
