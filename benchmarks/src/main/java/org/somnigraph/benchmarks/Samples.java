package org.somnigraph.benchmarks;

import java.util.ArrayList;
import java.util.List;

/** Repeated measurements of one thing. */
final class Samples {
    /** Something to time. */
    interface Work {
        void run() throws Exception;
    }

    private final List<Double> values = new ArrayList<>();

    static double secondsOf(Work work) throws Exception {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) / 1e9;
    }

    /** The median time of {@code runs}, after {@code warmUps} that do not count. */
    static double medianSeconds(int warmUps, int runs, Work work) throws Exception {
        Samples samples = new Samples();
        for (int run = -warmUps; run < runs; run++) {
            double seconds = secondsOf(work);
            if (run >= 0) {
                samples.add(seconds);
            }
        }
        return samples.median();
    }

    void add(double value) {
        values.add(value);
    }

    double median() {
        List<Double> sorted = values.stream().sorted().toList();
        return (sorted.get((sorted.size() - 1) / 2) + sorted.get(sorted.size() / 2)) / 2;
    }
}
