package org.somnigraph.events;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The slow signals of a night: one value for each second from the recording's start, NaN where the probe was off or
 * nothing was recorded. A signal that the recording lacks is empty. The arrays are shared, so nobody writes to them.
 *
 * @param spo2 in percent
 * @param pulse in beats a minute
 * @param position each a {@link Position#code()}; empty also where the sensor's codes are not known
 */
public record Trends(float[] spo2, float[] pulse, float[] position) {
    public static final Trends NONE = new Trends(new float[0], new float[0], new float[0]);

    public boolean hasSpo2() {
        return hasValue(spo2);
    }

    public boolean hasPulse() {
        return hasValue(pulse);
    }

    public boolean hasPosition() {
        return hasValue(position);
    }

    public boolean isEmpty() {
        return !hasSpo2() && !hasPulse() && !hasPosition();
    }

    /** Null where it is not known. */
    public @Nullable Position positionAt(double seconds) {
        return seconds >= 0 && seconds < position.length ? Position.ofCode(position[(int) seconds]) : null;
    }

    /** These, with the positions that the notes give where there is no sensor. Each holds until the next. */
    public Trends orNotedPositions(ScoredEvents events, int seconds) {
        return hasPosition()
                ? this
                : new Trends(spo2, pulse, NotedPositions.in(events.ofKinds(EventKind.NOTE::equals), seconds));
    }

    /** These, with no SpO2 and no pulse in any second that a marked artefact of the oximeter touches. */
    public Trends withoutArtefacts(ScoredEvents events) {
        List<Event> artefacts = events.ofKinds(EventKind.SPO2_ARTEFACT::equals);
        return artefacts.isEmpty() ? this : new Trends(blanked(spo2, artefacts), blanked(pulse, artefacts), position);
    }

    private static float[] blanked(float[] trend, List<Event> stretches) {
        float[] kept = trend.clone();
        int reached = 0;
        for (Event stretch : stretches) {
            int end = (int) Math.min(kept.length, Math.ceil(stretch.endSeconds()));
            for (int second = Math.max(reached, (int) stretch.onsetSeconds()); second < end; second++) {
                kept[second] = Float.NaN;
            }
            reached = Math.max(reached, end);
        }
        return kept;
    }

    private static boolean hasValue(float[] values) {
        for (float value : values) {
            if (!Float.isNaN(value)) {
                return true;
            }
        }
        return false;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Trends trends
                && Arrays.equals(spo2, trends.spo2)
                && Arrays.equals(pulse, trends.pulse)
                && Arrays.equals(position, trends.position);
    }

    @Override
    public int hashCode() {
        return Arrays.deepHashCode(new float[][] {spo2, pulse, position});
    }

    @Override
    public String toString() {
        return "Trends of " + spo2.length + ", " + pulse.length + " and " + position.length + " s";
    }
}
