package org.somnigraph.training.evaluation;

import static org.somnigraph.training.networks.Prediction.STAGES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.somnigraph.training.data.InputPlan;
import org.somnigraph.training.data.Night;

/** Collects the predictions for test nights, fold after fold. */
public final class Tally {
    private record Staged(Night night, float[] probabilities) {}

    /** What became of the test nights under one stress. */
    private static final class Trials {
        private final Outcomes outcomes = new Outcomes();
        private long kept;
        private long epochs;
        private double worstNight = 1;
    }

    private final InputPlan plan;
    private final List<Staged> nights = new ArrayList<>();
    private final Map<Stress, Trials> stresses = new EnumMap<>(Stress.class);

    public Tally(InputPlan plan, List<Stress> wanted) {
        this.plan = plan;
        wanted.forEach(stress -> stresses.put(stress, new Trials()));
    }

    /** Stages test nights with a model that gives [epochs, 5] probabilities, and returns how it did on them. */
    public Outcomes add(List<Night> test, Function<Night, float[]> model) {
        Outcomes outcomes = new Outcomes();
        for (Night night : test) {
            Staged staged = new Staged(night, model.apply(night));
            nights.add(staged);
            outcomes.add(night.stages(), staged.probabilities());
            stresses.forEach((stress, trials) -> run(stress, staged, model, trials));
        }
        return outcomes;
    }

    /** The pooled outcomes of the subjects that pass a test. */
    public Outcomes of(Predicate<String> subjects) {
        Outcomes outcomes = new Outcomes();
        nights.stream()
                .filter(staged -> subjects.test(staged.night().subject()))
                .forEach(staged -> outcomes.add(staged.night().stages(), staged.probabilities()));
        return outcomes;
    }

    public List<Evaluation.Part> subjects() {
        SortedMap<String, Outcomes> bySubject = new TreeMap<>();
        nights.forEach(staged -> bySubject
                .computeIfAbsent(staged.night().subject(), subject -> new Outcomes())
                .add(staged.night().stages(), staged.probabilities()));
        return bySubject.entrySet().stream()
                .map(entry -> new Scores(entry.getValue()).part(entry.getKey()))
                .toList();
    }

    public List<Evaluation.Condition> conditions() {
        return stresses.entrySet().stream()
                .filter(entry -> entry.getValue().outcomes.size() > 0)
                .map(entry -> {
                    Trials trials = entry.getValue();
                    return new Scores(trials.outcomes)
                            .condition(entry.getKey().label(), (double) trials.kept / trials.epochs, trials.worstNight);
                })
                .toList();
    }

    private void run(Stress stress, Staged original, Function<Night, float[]> model, Trials trials) {
        // Seeded by the night alone, so that every model meets the same trials.
        Random random = new Random(Arrays.hashCode(original.night().stages()));
        long kept = 0;
        long epochs = 0;
        for (Stress.Trial trial : stress.trials(plan, original.night(), random)) {
            int end = trial.start() + trial.epochs();
            float[] changed = Arrays.copyOfRange(model.apply(trial.night()), trial.start() * STAGES, end * STAGES);
            trials.outcomes.add(Arrays.copyOfRange(trial.night().stages(), trial.start(), end), changed);
            epochs += trial.epochs();
            kept += IntStream.range(0, trial.epochs())
                    .filter(epoch -> Outcomes.likeliest(changed, epoch)
                            == Outcomes.likeliest(original.probabilities(), trial.originalStart() + epoch))
                    .count();
        }
        trials.kept += kept;
        trials.epochs += epochs;
        trials.worstNight = epochs == 0 ? trials.worstNight : Math.min(trials.worstNight, (double) kept / epochs);
    }
}
