package org.somnigraph.features.scaling;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The quartiles of a night's values, from an even sample of its usable epochs. All are 0 when there is no value. */
record Quartiles(float lower, float median, float upper) {
    /** Enough for quartiles good to about half a percent, however long the recording. */
    private static final int SAMPLE_SIZE = 200_000;

    /** {@code values} maps a position in {@code [epochs, width]} to its value, or to NaN where it has none. */
    static Quartiles of(int width, boolean[] usable, IntToDoubleFunction values) {
        int[] epochs =
                IntStream.range(0, usable.length).filter(epoch -> usable[epoch]).toArray();
        long total = (long) epochs.length * width;
        int size = (int) Math.min(total, SAMPLE_SIZE);
        float[] sample = new float[size];
        int count = 0;
        for (int i = 0; i < size; i++) {
            long position = i * total / size;
            sample[count] =
                    (float) values.applyAsDouble(epochs[(int) (position / width)] * width + (int) (position % width));
            count += Float.isNaN(sample[count]) ? 0 : 1;
        }
        Arrays.sort(sample, 0, count);
        return count == 0
                ? new Quartiles(0, 0, 0)
                : new Quartiles(sample[count / 4], sample[count / 2], sample[3 * count / 4]);
    }
}
