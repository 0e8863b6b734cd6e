package org.somnigraph.hypnogram;

/** An unbroken stretch of one stage, cut to the time in bed. */
record Bout(Stage stage, double onsetSeconds, double endSeconds) {
    double seconds() {
        return endSeconds - onsetSeconds;
    }
}
