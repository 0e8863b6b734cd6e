package org.somnigraph.features.recipe;

/** Sums of float arrays, in double precision. */
final class Sums {
    private Sums() {}

    /** Four running sums let the processor overlap additions that one sum would chain. */
    static double of(float[] values, int from, int count) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int end = from + count;
        int i = from;
        for (; i < end - 3; i += 4) {
            a += values[i];
            b += values[i + 1];
            c += values[i + 2];
            d += values[i + 3];
        }
        for (; i < end; i++) {
            a += values[i];
        }
        return a + b + c + d;
    }
}
