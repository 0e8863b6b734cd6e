package org.somnigraph.features.scaling;

import java.nio.FloatBuffer;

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
        @Override
        public Statistics measure(FloatBuffer night, int width, boolean[] usable) {
            Quartiles values = Quartiles.of(width, usable, night::get);
            return new Statistics(values.median(), values.upper() - values.lower());
        }
    }

    /**
     * Less the recording's median, over eight times its median step from one sample to the next. Slow waves hardly move
     * that step, so it follows a waveform's gain and not the night's share of deep sleep.
     */
    record MedianStep(double clip) implements LinearScaling {
        /** Brings an EEG at 20 Hz to a deviation of about a half. */
        private static final int STEPS = 8;

        @Override
        public Statistics measure(FloatBuffer night, int width, boolean[] usable) {
            Quartiles steps = Quartiles.of(
                    width, usable, at -> at % width == 0 ? Double.NaN : Math.abs(night.get(at) - night.get(at - 1)));
            return new Statistics(Quartiles.of(width, usable, night::get).median(), STEPS * steps.median());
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
