package org.somnigraph.sample;

/** A xorshift generator, fixed here so that a seed gives the same night on every JDK, at a few cycles a sample. */
final class Noise {
    private static final double UNIT_VARIANCE = Math.sqrt(12) / (1L << 32);

    private long state;

    Noise(long seed, String stream) {
        state = (seed * 0x9E3779B97F4A7C15L + stream.hashCode()) * 0xBF58476D1CE4E5B9L | 1;
    }

    /** White, with mean 0 and variance 1. */
    double white() {
        state ^= state << 13;
        state ^= state >>> 7;
        state ^= state << 17;
        return (int) (state >> 24) * UNIT_VARIANCE;
    }

    double between(double low, double high) {
        return low + (high - low) * (white() / Math.sqrt(12) + 0.5);
    }

    /** A whole number whose mean is the given one. */
    int count(double mean) {
        return (int) (mean * between(0.4, 1.6) + between(0, 1));
    }
}
