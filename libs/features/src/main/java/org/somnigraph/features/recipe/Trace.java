package org.somnigraph.features.recipe;

import org.somnigraph.features.RecordingLayout;

/**
 * Consecutive epochs of one channel, perhaps with a margin of samples on each side, and with no NaN.
 *
 * @param firstSample the place of {@code samples[0]} on the recording's timeline
 */
public record Trace(float[] samples, long firstSample, double rateHz, int firstEpoch, int epochs) {
    /** The index in {@link #samples()} at which an epoch of this trace, counted from 0, starts. */
    public int start(int epoch) {
        return (int) (RecordingLayout.firstSample(firstEpoch + epoch, rateHz) - firstSample);
    }

    /** The samples that every epoch has: at a fractional rate some have one more. */
    static int samplesPerEpoch(double rateHz) {
        return (int) (RecordingLayout.EPOCH_SECONDS * rateHz + 1e-6);
    }
}
