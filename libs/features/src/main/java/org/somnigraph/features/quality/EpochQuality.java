package org.somnigraph.features.quality;

import org.somnigraph.edf.Signal;

/** Finds the defects that one epoch shows by itself. No rule depends on the signal's gain. */
public final class EpochQuality {
    private static final double MOST_MISSING = 0.1;
    private static final double FLAT_SHARE = 1.0 / 3;
    private static final double FLAT_STEPS = 2.5;
    private static final double CLIPPED_SHARE = 0.005;
    private static final int CLIPPED_SAMPLES = 8;
    private static final double SATURATED_SHARE = 0.5;
    private static final double HUM_SHARE = 0.5;
    private static final double ONLY_HUM_SHARE = 0.9995;

    /** Clipping lasts for runs of samples, so looking this often finds it. */
    private static final double CLIPPING_RATE_HZ = 64;

    private final float gain;
    private final int stride;
    private final int second;
    private final float stillRange;
    private final MainsMeter mains;

    /** {@code gain} is what the signal is multiplied by in its derivation. */
    public EpochQuality(Signal signal, float gain) {
        this.gain = gain;
        stride = (int) Math.max(1, signal.rateHz() / CLIPPING_RATE_HZ);
        second = (int) Math.max(4, Math.round(signal.rateHz()));
        stillRange = (float) (FLAT_STEPS * signal.resolution());
        mains = new MainsMeter(signal.rateHz());
    }

    /**
     * The {@link Defect} bits of an epoch.
     *
     * @param recorded the electrode's own samples, where a dead electrode or clipping shows
     * @param derived the samples less their reference, with gaps filled
     * @param missing how many of the {@code length} samples lie in a gap
     */
    public byte judge(float[] recorded, float[] derived, int from, int length, int missing) {
        if (missing > MOST_MISSING * length) {
            return (byte) Defect.GAP.bit();
        }
        if (isFlat(recorded, from, length, stillRange) || isFlat(derived, from, length, stillRange * gain)) {
            return (byte) Defect.FLAT.bit();
        }
        int atLimits = samplesAtLimits(recorded, from, length);
        double hum = mains.share(derived, from, length);
        int defects = atLimits >= Math.max(CLIPPED_SAMPLES * stride, CLIPPED_SHARE * length) ? Defect.CLIPPED.bit() : 0;
        defects |= hum >= HUM_SHARE ? Defect.MAINS_HUM.bit() : 0;
        defects |= atLimits >= SATURATED_SHARE * length || hum >= ONLY_HUM_SHARE ? Defect.DISCONNECTED.bit() : 0;
        return (byte) defects;
    }

    /** A live second leaves the still range within a few samples, so this reads little of a healthy epoch. */
    private boolean isFlat(float[] samples, int from, int length, float range) {
        int seconds = length / second;
        int still = 0;
        for (int index = 0; index < seconds; index++) {
            int start = from + index * second;
            int i = start + 1;
            while (i < start + second && Math.abs(samples[i] - samples[start]) <= range) {
                i++;
            }
            still += i == start + second ? 1 : 0;
        }
        return seconds > 0 && still >= FLAT_SHARE * seconds;
    }

    /** Counts the epoch's own extremes, not the header's, because an amplifier can saturate inside the file's range. */
    private int samplesAtLimits(float[] samples, int from, int length) {
        float lowest = Float.POSITIVE_INFINITY;
        float highest = Float.NEGATIVE_INFINITY;
        int atLowest = 0;
        int atHighest = 0;
        for (int i = from; i < from + length; i += stride) {
            float sample = samples[i];
            if (sample <= lowest) {
                atLowest = sample == lowest ? atLowest + 1 : 1;
                lowest = sample;
            }
            if (sample >= highest) {
                atHighest = sample == highest ? atHighest + 1 : 1;
                highest = sample;
            }
        }
        return (atLowest + atHighest) * stride;
    }
}
