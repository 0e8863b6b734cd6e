package org.somnigraph.features;

import java.util.List;
import org.somnigraph.edf.Signal;

/** The signals of a recording and its length, gaps included: all that choosing channels and a model needs. */
public record RecordingLayout(List<Signal> signals, double durationSeconds) {
    public static final int EPOCH_SECONDS = 30;

    /** Absorbs the rounding in a duration that is a product of decimal record lengths. */
    private static final double SLACK_SECONDS = 1e-6;

    public RecordingLayout {
        signals = List.copyOf(signals);
    }

    /** The number of whole epochs; a shorter remainder at the end is not staged. */
    public int epochs() {
        return (int) ((durationSeconds + SLACK_SECONDS) / EPOCH_SECONDS);
    }

    /** The index, on the recording's timeline, of an epoch's first sample. */
    public static long firstSample(int epoch, double rateHz) {
        return Math.round((double) epoch * EPOCH_SECONDS * rateHz);
    }
}
