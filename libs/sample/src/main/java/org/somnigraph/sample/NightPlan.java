package org.somnigraph.sample;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.somnigraph.hypnogram.Hypnogram;
import org.somnigraph.hypnogram.Stage;

/** Draws a healthy adult's hypnogram: cycles of about 90 minutes, with deep sleep early and REM late. */
final class NightPlan {
    private static final int CYCLE_EPOCHS = 180;
    private static final int CYCLES_A_NIGHT = 5;

    private final List<Stage> stages = new ArrayList<>();
    private final Random random;

    private NightPlan(long seed) {
        random = new Random(seed * 0x9E3779B97F4A7C15L);
    }

    static Hypnogram draw(long seed, int epochs) {
        NightPlan plan = new NightPlan(seed);
        if (epochs < CYCLE_EPOCHS) {
            return plan.nap(epochs);
        }
        for (int cycle = 0; plan.stages.size() < epochs; cycle++) {
            plan.addCycle(cycle % CYCLES_A_NIGHT);
        }
        List<Stage> night = plan.stages.subList(0, epochs);
        Collections.fill(night.subList(epochs - epochs / 60, epochs), Stage.W);
        return new Hypnogram(night);
    }

    private Hypnogram nap(int epochs) {
        add(Stage.W, 12);
        add(Stage.N1, 10);
        add(Stage.N2, 22);
        add(Stage.N3, 20);
        add(Stage.N2, 10);
        add(Stage.R, 18);
        add(Stage.W, 6);
        return new Hypnogram(IntStream.range(0, epochs)
                .mapToObj(epoch -> stages.get(epoch * stages.size() / epochs))
                .toList());
    }

    private void addCycle(int cycle) {
        double late = cycle / (CYCLES_A_NIGHT - 1.0);
        if (cycle == 0) {
            add(Stage.W, 14);
        }
        add(Stage.N1, cycle == 0 ? 5 : 2);
        add(Stage.N2, 14 + 12 * late);
        if (random.nextDouble() < 0.3 + 0.5 * late) {
            addAwakening();
            add(Stage.N2, 7);
        }
        if (cycle < CYCLES_A_NIGHT - 1) {
            add(Stage.N3, 38 * (1 - late) * (1 - late) + 4);
        }
        add(Stage.N2, 12 + 14 * late);
        add(Stage.R, 8 + 12 * late);
        if (cycle > 0) {
            add(random.nextBoolean() ? Stage.N1 : Stage.N2, 1);
            add(Stage.R, 4 + 8 * late);
        }
        addAwakening();
    }

    private void addAwakening() {
        add(Stage.W, 0.5 + 3 * random.nextDouble());
        add(Stage.N1, 1.5);
    }

    private void add(Stage stage, double typicalMinutes) {
        long epochs = Math.max(1, Math.round(2 * typicalMinutes * (0.75 + 0.5 * random.nextDouble())));
        stages.addAll(Collections.nCopies((int) epochs, stage));
    }
}
