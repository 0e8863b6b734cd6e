package org.somnigraph.sample;

import java.util.function.DoubleUnaryOperator;

/** Draws the brief events that scorers look for, each at a random place wholly inside the epoch. */
record Waves(Noise noise, int rateHz) {
    void spindle(float[] samples) {
        double seconds = noise.between(0.7, 1.8);
        double cycles = noise.between(12.3, 14) * seconds;
        double peak = 2 * cycles / seconds < rateHz ? noise.between(18, 32) : 0;
        draw(samples, seconds, t -> peak * arch(t) * arch(t) * sine(cycles * t));
    }

    /** A sharp negative wave, then a slower positive one. */
    void kComplex(float[] samples) {
        double peak = noise.between(70, 120);
        draw(
                samples,
                noise.between(0.9, 1.4),
                t -> t < 0.35 ? -peak * arch(t / 0.35) : 0.55 * peak * arch((t - 0.35) / 0.65));
    }

    void sawteeth(float[] samples) {
        draw(samples, 2, t -> 20 * arch(t) * (sine(6 * t) + 0.35 * sine(12 * t)));
    }

    /** A jump of the gaze, which the amplifier's high-pass then lets sink back. */
    void saccade(float[] samples) {
        double peak = noise.between(50, 140) * Math.signum(noise.white());
        draw(samples, 1.5, t -> peak * Math.min(1, t / 0.05) * StrictMath.exp(-3 * t) * (1 - t));
    }

    void blink(float[] samples) {
        double peak = noise.between(70, 130);
        draw(samples, noise.between(0.3, 0.45), t -> peak * arch(t) * arch(t));
    }

    void muscleBurst(float[] samples, double seconds, double rms) {
        draw(samples, seconds, t -> rms * arch(t) * noise.white());
    }

    /** The shape is a function of the share of the event that has passed. */
    private void draw(float[] samples, double seconds, DoubleUnaryOperator shape) {
        int length = (int) (seconds * rateHz);
        int first = (int) noise.between(0, samples.length - length);
        for (int i = 0; i < length; i++) {
            samples[first + i] += (float) shape.applyAsDouble((double) i / length);
        }
    }

    private static double arch(double share) {
        return StrictMath.sin(Math.PI * share);
    }

    static double sine(double cycles) {
        return StrictMath.sin(2 * Math.PI * cycles);
    }
}
