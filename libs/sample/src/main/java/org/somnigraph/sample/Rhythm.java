package org.somnigraph.sample;

/** Noise through a resonant band-pass: an oscillation that waxes and wanes as brain rhythms do. */
final class Rhythm {
    private final Noise noise;
    private final double feedback1;
    private final double feedback2;
    private final double gain;
    private double last;
    private double beforeLast;
    private double amplitude;

    Rhythm(Noise noise, int rateHz, double centreHz, double widthHz) {
        this.noise = noise;
        double radius = StrictMath.exp(-Math.PI * widthHz / rateHz);
        feedback1 = 2 * radius * StrictMath.cos(2 * Math.PI * centreHz / rateHz);
        feedback2 = -radius * radius;
        // The variance of a second-order autoregression, inverted. A rhythm past the Nyquist rate stays silent.
        double square = (1 + feedback2) * ((1 - feedback2) * (1 - feedback2) - feedback1 * feedback1) / (1 - feedback2);
        gain = 2 * centreHz < rateHz ? Math.sqrt(square) : 0;
    }

    /** Adds the next samples, gliding to this root mean square over their first tenth. */
    void addTo(float[] samples, double rms) {
        double glide = Math.min(1, 30.0 / samples.length);
        for (int i = 0; i < samples.length; i++) {
            double value = feedback1 * last + feedback2 * beforeLast + gain * noise.white();
            beforeLast = last;
            last = value;
            amplitude += (rms - amplitude) * glide;
            samples[i] += (float) (amplitude * value);
        }
    }
}
