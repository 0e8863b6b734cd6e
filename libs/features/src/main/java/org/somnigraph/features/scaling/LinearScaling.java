package org.somnigraph.features.scaling;

import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Scalings of the form {@code (value - centre) / spread}, clipped to ±{@link #clip()} unless that is 0. */
public sealed interface LinearScaling extends Scaling {
    double clip();

    /** The centre and the spread of a recording, from its usable epochs. */
    Statistics measure(FloatBuffer night, int width, boolean[] usable);

    /** What a linear scaling subtracts and divides by. */
    record Statistics(double centre, double spread) {}

    @Override
    default int scaledWidth(int width) {
        return width;
    }

    @Override
    default FloatBuffer apply(FloatBuffer night, int width, boolean[] usable) {
        Statistics statistics = measure(night, width, usable);
        double spread = statistics.spread() > 0 ? statistics.spread() : 1;
        double limit = clip() > 0 ? clip() : Float.MAX_VALUE;
        for (int i = 0; i < usable.length * width; i++) {
            double value = (night.get(i) - statistics.centre()) / spread;
            night.put(i, Double.isNaN(value) ? 0 : (float) Math.max(-limit, Math.min(limit, value)));
        }
        return night;
    }

    /** Less the recording's median, over its interquartile range. */
    record Robust(double clip) implements LinearScaling {
        /** Enough for quartiles good to about half a percent, however long the recording. */
        private static final int SAMPLE_SIZE = 200_000;

        @Override
        public Statistics measure(FloatBuffer night, int width, boolean[] usable) {
            int[] epochs = IntStream.range(0, usable.length)
                    .filter(epoch -> usable[epoch])
                    .toArray();
            long total = (long) epochs.length * width;
            int size = (int) Math.min(total, SAMPLE_SIZE);
            float[] sample = new float[size];
            int count = 0;
            for (int i = 0; i < size; i++) {
                long position = i * total / size;
                sample[count] = night.get(epochs[(int) (position / width)] * width + (int) (position % width));
                count += Float.isNaN(sample[count]) ? 0 : 1;
            }
            Arrays.sort(sample, 0, count);
            return count == 0
                    ? new Statistics(0, 1)
                    : new Statistics(sample[count / 2], sample[3 * count / 4] - sample[count / 4]);
        }
    }

    /** Less the recording's mean, over its standard deviation. */
    record ZScore(double clip) implements LinearScaling {
        @Override
        public Statistics measure(FloatBuffer night, int width, boolean[] usable) {
            long count = 0;
            double mean = 0;
            double squares = 0;
            for (int i = 0; i < usable.length * width; i++) {
                float value = night.get(i);
                if (usable[i / width] && !Float.isNaN(value)) {
                    double step = value - mean;
                    mean += step / ++count;
                    squares += step * (value - mean);
                }
            }
            return new Statistics(mean, Math.sqrt(squares / Math.max(1, count)));
        }
    }

    /** Features of the signal in microvolts, over a fixed {@code divisor} (0: none). Needs a known unit. */
    record Microvolts(double divisor, double clip) implements LinearScaling {
        @Override
        public Statistics measure(FloatBuffer night, int width, boolean[] usable) {
            return new Statistics(0, divisor);
        }
    }
}
