package org.somnigraph.hypnogram;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How far two scorings of one night agree, over the epochs that both scored.
 *
 * @param accuracy from 0 to 1; null when no epoch was compared
 * @param kappa Cohen's; null also when both gave one and the same stage throughout, as chance then explains everything
 * @param confusion epoch counts, indexed by the reference's stage and then the other's, in {@link Stage#SCORED} order
 * @param differingEpochs the compared epochs that were given different stages
 * @param stageF1 null for a stage that neither gave
 */
public record Agreement(
        int epochsCompared,
        @Nullable Double accuracy,
        @Nullable Double kappa,
        int[][] confusion,
        List<Integer> differingEpochs,
        Map<String, @Nullable Double> stageF1) {
    private static final int CLASSES = 5;

    public static Agreement between(Hypnogram reference, Hypnogram other) {
        int[][] confusion = new int[CLASSES][CLASSES];
        List<Integer> differing = new ArrayList<>();
        for (int epoch = 0; epoch < Math.min(reference.epochs(), other.epochs()); epoch++) {
            Stage expected = reference.stage(epoch);
            Stage given = other.stage(epoch);
            if (expected.isScored() && given.isScored()) {
                confusion[expected.ordinal()][given.ordinal()]++;
                if (expected != given) {
                    differing.add(epoch);
                }
            }
        }
        return of(confusion, List.copyOf(differing));
    }

    /** From counts summed over many nights, which have no list of epochs. */
    public static Agreement ofConfusion(int[][] confusion) {
        return of(confusion, List.of());
    }

    private static Agreement of(int[][] confusion, List<Integer> differing) {
        int total = 0;
        double same = 0;
        double byChance = 0;
        Map<String, @Nullable Double> stageF1 = new LinkedHashMap<>();
        for (int stage = 0; stage < CLASSES; stage++) {
            int row = 0;
            int column = 0;
            for (int i = 0; i < CLASSES; i++) {
                row += confusion[stage][i];
                column += confusion[i][stage];
            }
            total += row;
            same += confusion[stage][stage];
            byChance += (double) row * column;
            stageF1.put(Stage.SCORED.get(stage).label(), ratio(2.0 * confusion[stage][stage], (double) row + column));
        }
        return new Agreement(
                total,
                ratio(same, total),
                ratio(same * total - byChance, (double) total * total - byChance),
                confusion,
                differing,
                Collections.unmodifiableMap(stageF1));
    }

    private static @Nullable Double ratio(double part, double whole) {
        return whole > 0 ? part / whole : null;
    }
}
