package org.somnigraph.sample;

import org.somnigraph.hypnogram.Stage;

/** What is typical of a stage. Amplitudes are root mean squares in microvolts, and events are counted per epoch. */
record Physiology(
        double slowWaves,
        double theta,
        double alpha,
        double beta,
        double muscle,
        double spindles,
        double kComplexes,
        double saccades,
        double rollingEyes,
        double beatsPerMinute) {
    static Physiology of(Stage stage) {
        return switch (stage) {
            case W, UNSCORED -> new Physiology(7, 4, 11, 5.5, 16, 0, 0, 9, 8, 70);
            case N1 -> new Physiology(8, 7, 3.2, 2.8, 7, 0, 0, 0, 28, 64);
            case N2 -> new Physiology(14, 8, 2.6, 1.5, 4.5, 2.5, 1, 0, 0, 58);
            case N3 -> new Physiology(42, 9.5, 2.4, 0.9, 4, 0.8, 0.5, 0, 0, 56);
            case R -> new Physiology(7, 6.5, 2, 1.7, 1.3, 0, 0, 6, 4, 65);
        };
    }
}
