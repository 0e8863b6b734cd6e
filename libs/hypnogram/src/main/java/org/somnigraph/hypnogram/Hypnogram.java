package org.somnigraph.hypnogram;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One stage for every 30 s from the recording's start. */
public record Hypnogram(List<Stage> stages) {
    public static final int EPOCH_SECONDS = 30;

    /** Consecutive epochs of one stage. */
    public record Run(Stage stage, int firstEpoch, int epochs) {
        /** The epoch after the run's last. */
        public int endEpoch() {
            return firstEpoch + epochs;
        }
    }

    public Hypnogram {
        stages = List.copyOf(stages);
    }

    /** From stage labels separated by white space, such as {@code "W W N1 ? N2"}. */
    public static Hypnogram ofLabels(String labels) {
        return new Hypnogram(Arrays.stream(labels.split("\\s+"))
                .filter(label -> !label.isEmpty())
                .map(Stage::ofLabel)
                .toList());
    }

    public int epochs() {
        return stages.size();
    }

    public Stage stage(int epoch) {
        return stages.get(epoch);
    }

    /** The run-length form, unscored runs included. */
    public List<Run> runs() {
        List<Run> runs = new ArrayList<>();
        int first = 0;
        for (int epoch = 1; epoch <= epochs(); epoch++) {
            if (epoch == epochs() || stage(epoch) != stage(first)) {
                runs.add(new Run(stage(first), first, epoch - first));
                first = epoch;
            }
        }
        return runs;
    }
}
