package org.somnigraph.training.evaluation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.somnigraph.training.evaluation.Metrics.Point;

/**
 * The ROC and precision-recall curves of one stage against the rest. The areas come from every threshold: by trapezoids
 * under the first, and as average precision for the second.
 */
record Curves(@Nullable Double aucRoc, @Nullable Double aucPr, List<Point> roc, List<Point> precisionRecall) {
    /** A point is plotted when it is this far from the one before. */
    private static final double SPACING = 0.04;

    static Curves of(Outcomes outcomes, int stage) {
        double positives = IntStream.range(0, outcomes.size())
                .filter(epoch -> outcomes.truth(epoch) == stage)
                .count();
        double negatives = outcomes.size() - positives;
        if (positives == 0 || negatives == 0) {
            return new Curves(null, null, List.of(), List.of());
        }
        int[] order = outcomes.descending(epoch -> outcomes.probability(epoch, stage));
        Point before = new Point(0, 0);
        List<Point> roc = new ArrayList<>(List.of(before));
        List<Point> precisionRecall = new ArrayList<>();
        double aucRoc = 0;
        double aucPr = 0;
        int hits = 0;
        for (int rank = 0; rank < order.length; rank++) {
            hits += outcomes.truth(order[rank]) == stage ? 1 : 0;
            boolean last = rank == order.length - 1;
            // Epochs of equal probability pass a threshold together.
            if (last || outcomes.probability(order[rank], stage) != outcomes.probability(order[rank + 1], stage)) {
                Point now = new Point((rank + 1 - hits) / negatives, hits / positives);
                double precision = (double) hits / (rank + 1);
                aucRoc += (now.x() - before.x()) * (now.y() + before.y()) / 2;
                aucPr += (now.y() - before.y()) * precision;
                plot(roc, now, last);
                plot(precisionRecall, new Point(now.y(), precision), last);
                before = now;
            }
        }
        return new Curves(aucRoc, aucPr, roc, precisionRecall);
    }

    private static void plot(List<Point> curve, Point point, boolean last) {
        Point previous = curve.isEmpty() ? null : curve.get(curve.size() - 1);
        if (last || previous == null || Math.hypot(point.x() - previous.x(), point.y() - previous.y()) >= SPACING) {
            curve.add(point);
        }
    }
}
