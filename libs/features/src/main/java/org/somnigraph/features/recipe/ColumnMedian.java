package org.somnigraph.features.recipe;

import java.util.ArrayList;
import java.util.List;

/**
 * The median of each column of a small matrix.
 *
 * <p>Batcher's merge-exchange network sorts all columns at once with no branch on the data, so its loops vectorise.
 */
final class ColumnMedian {
    private final int rows;
    private final List<int[]> exchanges = new ArrayList<>();

    ColumnMedian(int rows) {
        this.rows = rows;
        for (int run = 1; run < rows; run *= 2) {
            for (int gap = run; gap > 0; gap /= 2) {
                for (int start = gap % run; start + gap < rows; start += 2 * gap) {
                    for (int low = start; low < Math.min(start + gap, rows - gap); low++) {
                        if (low / (2 * run) == (low + gap) / (2 * run)) {
                            exchanges.add(new int[] {low, low + gap});
                        }
                    }
                }
            }
        }
    }

    int rows() {
        return rows;
    }

    /** Writes the medians into {@code medians}, sorting {@code matrix} on the way. */
    void reduce(float[][] matrix, float[] medians) {
        for (int[] pair : exchanges) {
            order(matrix[pair[0]], matrix[pair[1]]);
        }
        float[] lower = matrix[(rows - 1) / 2];
        float[] upper = matrix[rows / 2];
        for (int column = 0; column < medians.length; column++) {
            medians[column] = (lower[column] + upper[column]) / 2;
        }
    }

    private static void order(float[] low, float[] high) {
        for (int column = 0; column < low.length; column++) {
            float a = low[column];
            float b = high[column];
            low[column] = Math.min(a, b);
            high[column] = Math.max(a, b);
        }
    }
}
