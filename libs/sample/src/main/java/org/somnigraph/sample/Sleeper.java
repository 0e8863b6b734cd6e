package org.somnigraph.sample;

import java.util.Arrays;
import org.somnigraph.hypnogram.Hypnogram;
import org.somnigraph.hypnogram.Stage;

/** The body: all its {@link Source}s, one epoch at a time. */
final class Sleeper {
    private static final int TABLE_SIZE = 2048;
    private static final float[] HEARTBEAT = new float[TABLE_SIZE];
    private static final float[] BREATH = new float[TABLE_SIZE];

    static {
        for (int i = 0; i < TABLE_SIZE; i++) {
            double t = (double) i / TABLE_SIZE;
            // The P, Q, R, S and T waves.
            HEARTBEAT[i] = (float) (110 * bump(t, 0.15, 0.025)
                    - 90 * bump(t, 0.275, 0.008)
                    + 950 * bump(t, 0.3, 0.011)
                    - 200 * bump(t, 0.328, 0.009)
                    + 240 * bump(t, 0.56, 0.05));
            BREATH[i] = (float) (Waves.sine(t) + 0.2 * Waves.sine(2 * t));
        }
    }

    private final float[][] sources;
    private final int rateHz;
    private final Noise noise;
    private final Waves waves;
    private final Rhythm slowWaves;
    private final Rhythm theta;
    private final Rhythm alpha;
    private final Rhythm beta;
    private final Rhythm rollingEyes;
    private double heartPhase;
    private double breathPhase;
    private int position;

    Sleeper(long seed, int rateHz) {
        this.rateHz = rateHz;
        sources = new float[Source.values().length][Hypnogram.EPOCH_SECONDS * rateHz];
        noise = new Noise(seed, "sleeper");
        waves = new Waves(noise, rateHz);
        slowWaves = new Rhythm(noise, rateHz, 1.1, 1.1);
        theta = new Rhythm(noise, rateHz, 4.6, 4);
        alpha = new Rhythm(noise, rateHz, noise.between(9.3, 10.5), 1.2);
        beta = new Rhythm(noise, rateHz, 20, 12);
        rollingEyes = new Rhythm(noise, rateHz, 0.3, 0.2);
    }

    private static double bump(double t, double centre, double width) {
        return StrictMath.exp(-(t - centre) * (t - centre) / (2 * width * width));
    }

    /** The current epoch's samples. */
    float[] of(Source source) {
        return sources[source.ordinal()];
    }

    /** Moves on to the next epoch. */
    void sleep(Stage stage) {
        for (float[] samples : sources) {
            Arrays.fill(samples, 0);
        }
        Physiology typical = Physiology.of(stage);
        brain(stage, typical);
        eyes(stage, typical);
        muscles(stage, typical);
        heartAndLungs(stage, typical);
    }

    private void brain(Stage stage, Physiology typical) {
        slowWaves.addTo(of(Source.SLOW_WAVES), varied(typical.slowWaves()));
        theta.addTo(of(Source.THETA), varied(typical.theta()));
        alpha.addTo(of(Source.ALPHA), varied(typical.alpha()));
        beta.addTo(of(Source.BETA), varied(typical.beta()));
        repeat(typical.spindles(), () -> waves.spindle(of(Source.SPINDLES)));
        repeat(typical.kComplexes(), () -> waves.kComplex(of(Source.SLOW_WAVES)));
        repeat(stage == Stage.R ? 0.5 : 0, () -> waves.sawteeth(of(Source.THETA)));
    }

    private void eyes(Stage stage, Physiology typical) {
        rollingEyes.addTo(of(Source.GAZE), varied(typical.rollingEyes()));
        repeat(typical.saccades(), () -> waves.saccade(of(Source.GAZE)));
        repeat(stage == Stage.W ? 4 : 0, () -> waves.blink(of(Source.BLINKS)));
    }

    private void muscles(Stage stage, Physiology typical) {
        float[] muscle = of(Source.MUSCLE);
        double tone = varied(typical.muscle());
        for (int i = 0; i < muscle.length; i++) {
            muscle[i] = (float) (tone * noise.white());
        }
        if (stage == Stage.W) {
            repeat(0.5, () -> waves.muscleBurst(muscle, noise.between(1, 4), 45));
            position = noise.between(0, 1) < 0.15 ? (int) noise.between(0, 4) : position;
        } else if (stage == Stage.R) {
            repeat(0.6, () -> waves.muscleBurst(muscle, 0.2, 14));
        }
        repeat(stage == Stage.W ? 0.5 : 0.03, () -> waves.muscleBurst(of(Source.LEGS), noise.between(0.5, 3), 40));
        Arrays.fill(of(Source.POSITION), position);
    }

    private void heartAndLungs(Stage stage, Physiology typical) {
        double beatsPerMinute = typical.beatsPerMinute() + noise.between(-2, 2);
        double breathsPerMinute = stage == Stage.R || stage == Stage.W ? noise.between(13, 18) : noise.between(13, 14);
        double snoring = stage == Stage.N3 ? 25 : 0;
        float[] heart = of(Source.HEART);
        float[] breath = of(Source.BREATH);
        float[] snore = of(Source.SNORE);
        for (int i = 0; i < heart.length; i++) {
            breathPhase = wrapped(breathPhase + breathsPerMinute / 60 / rateHz);
            breath[i] = BREATH[(int) (breathPhase * TABLE_SIZE)];
            // The heart speeds up on each breath in.
            heartPhase = wrapped(heartPhase + (beatsPerMinute + 3 * breath[i]) / 60 / rateHz);
            heart[i] = HEARTBEAT[(int) (heartPhase * TABLE_SIZE)];
            snore[i] = (float) (breath[i] > 0.6 ? snoring * noise.white() : 0);
        }
        Arrays.fill(of(Source.PULSE), Math.round(beatsPerMinute));
        Arrays.fill(of(Source.SATURATION), Math.round((stage == Stage.W ? 97 : 96) + noise.between(-0.7, 0.7)));
    }

    private static double wrapped(double phase) {
        return phase - (int) phase;
    }

    private double varied(double typical) {
        return typical * noise.between(0.82, 1.18);
    }

    private void repeat(double mean, Runnable event) {
        for (int left = noise.count(mean); left > 0; left--) {
            event.run();
        }
    }
}
