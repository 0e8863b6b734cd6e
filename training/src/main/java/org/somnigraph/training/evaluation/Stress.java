package org.somnigraph.training.evaluation;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.somnigraph.hypnogram.Stage;
import org.somnigraph.training.augmentation.AddedWake;
import org.somnigraph.training.augmentation.LabShift;
import org.somnigraph.training.augmentation.Montages;
import org.somnigraph.training.data.InputPlan;
import org.somnigraph.training.data.Night;

/** Changes to a test night that a model should withstand. Each changed night is scaled and staged afresh. */
public enum Stress {
    FIRST_EEG("first EEG only"),
    LAST_EEG("last EEG only"),
    SHIFTED("bands shifted"),
    BLEND_SHIFTED("one blended EEG, bands shifted"),
    ADDED_WAKE("14 hours of wake added"),
    NAP("90-minute nap");

    /** A changed night, whose {@code epochs} from {@code start} are the original's from {@code originalStart}. */
    public record Trial(Night night, int start, int originalStart, int epochs) {}

    private static final int WAKE_EPOCHS = 14 * 120;
    private static final int NAP_EPOCHS = 180;
    /** The first nap of a night starts this long before sleep does. */
    private static final int NAP_LATENCY_EPOCHS = 20;

    private final String label;

    Stress(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }

    /** Those that a model's input allows. */
    public static List<Stress> suitedTo(InputPlan plan) {
        if (!plan.hasBands()) {
            throw plan.settings().invalid("recipe", "one of band powers for the robustness trials");
        }
        if (plan.optional()) {
            return List.of(values());
        }
        return plan.roles().size() == 1
                ? List.of(LAST_EEG, SHIFTED, BLEND_SHIFTED, ADDED_WAKE, NAP)
                : List.of(SHIFTED, ADDED_WAKE, NAP);
    }

    public List<Trial> trials(InputPlan plan, Night night, RandomGenerator random) {
        Montages montages = new Montages(plan);
        return switch (this) {
            case FIRST_EEG -> whole(montages.oneEeg(night, true));
            case LAST_EEG -> whole(montages.oneEeg(night, false));
            case SHIFTED -> whole(LabShift.apply(night, random));
            case BLEND_SHIFTED -> whole(LabShift.apply(montages.oneBlend(night), random));
            case ADDED_WAKE -> {
                Night longer = AddedWake.apply(night, WAKE_EPOCHS / 2, WAKE_EPOCHS / 2, 1, random);
                yield longer.epochs() > night.epochs()
                        ? List.of(new Trial(longer, WAKE_EPOCHS / 2, 0, night.epochs()))
                        : List.of();
            }
            case NAP -> naps(night, random);
        };
    }

    private static List<Trial> whole(Night night) {
        return List.of(new Trial(night, 0, 0, night.epochs()));
    }

    /** One nap from the start of sleep, and two about sleep epochs drawn at random. */
    private static List<Trial> naps(Night night, RandomGenerator random) {
        int[] sleep = IntStream.range(0, night.epochs())
                .filter(epoch -> night.stages()[epoch] > Stage.W.ordinal())
                .toArray();
        if (sleep.length == 0 || night.epochs() < NAP_EPOCHS) {
            return List.of();
        }
        return IntStream.of(
                        sleep[0] - NAP_LATENCY_EPOCHS,
                        sleep[random.nextInt(sleep.length)] - NAP_EPOCHS / 2,
                        sleep[random.nextInt(sleep.length)] - NAP_EPOCHS / 2)
                .map(start -> Math.max(0, Math.min(night.epochs() - NAP_EPOCHS, start)))
                .mapToObj(start -> new Trial(night.crop(start, start + NAP_EPOCHS), 0, start, NAP_EPOCHS))
                .toList();
    }
}
