package org.somnigraph.training.evaluation;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How well predictions agree with an expert, over the epochs that the expert scored. Shares run from 0 to 1.
 *
 * @param macroF1 the mean over the stages that the expert or the model used
 * @param aucRoc the mean over the stages for which it is defined, as is {@code aucPr}
 * @param calibrationError the expected calibration error over the bins of {@code reliability}
 * @param accuracyOfConfident the accuracy left when the least confident tenth is set aside
 * @param confusion [expert][model], in the order W, N1, N2, N3, R
 */
public record Metrics(
        int epochs,
        double accuracy,
        double macroF1,
        double kappa,
        @Nullable Double aucRoc,
        @Nullable Double aucPr,
        double calibrationError,
        double accuracyOfConfident,
        List<OfStage> stages,
        int[][] confusion,
        List<Bin> reliability) {

    /**
     * One stage against the rest. The areas are null, and the curves empty, unless both sides occur.
     *
     * @param roc points of false and true positive rate, thinned for plotting
     * @param precisionRecall points of recall and precision, thinned for plotting
     */
    public record OfStage(
            String stage,
            int epochs,
            double precision,
            double recall,
            double f1,
            @Nullable Double aucRoc,
            @Nullable Double aucPr,
            List<Point> roc,
            List<Point> precisionRecall) {}

    public record Point(double x, double y) {}

    /** The epochs whose confidence fell in one fifteenth of the range. Empty bins are left out. */
    public record Bin(int epochs, double confidence, double accuracy) {}
}
