package org.somnigraph.study.jobs;

import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;

/** Waits that double up to a ceiling, and are spread so that jobs that failed together do not return together. */
record BackOff(Duration first, Duration longest) {
    Duration after(int failures) {
        double millis = Math.min(first.toMillis() * Math.pow(2, failures - 1.0), (double) longest.toMillis());
        return Duration.ofMillis(Math.round(millis * ThreadLocalRandom.current().nextDouble(0.5, 1)));
    }
}
