package org.somnigraph.training.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.somnigraph.training.evaluation.Evaluation;
import org.somnigraph.training.evaluation.Metrics;
import org.somnigraph.training.evaluation.Metrics.Bin;
import org.somnigraph.training.evaluation.Metrics.OfStage;
import org.somnigraph.training.evaluation.Metrics.Point;

/** The report's figures. */
final class Plots {
    /** From this share up, a cell of the confusion matrix is dark enough to need light text. */
    private static final double DARK_CELL = 0.62;

    private Plots() {}

    static String confusion(Metrics metrics) {
        Canvas canvas = new Canvas("Confusion matrix", "Model", "Expert");
        int stages = metrics.stages().size();
        double side = 1.0 / stages;
        for (int row = 0; row < stages; row++) {
            int[] counts = metrics.confusion()[row];
            int total = Arrays.stream(counts).sum();
            double middle = 1 - (row + 0.5) * side;
            canvas.sideLabel(middle, metrics.stages().get(row).stage());
            canvas.bottomLabel((row + 0.5) * side, metrics.stages().get(row).stage());
            for (int column = 0; column < stages; column++) {
                double share = total == 0 ? 0 : (double) counts[column] / total;
                String ink = share >= DARK_CELL ? "inverse" : "plain";
                canvas.box("cell", new Point(column * side, middle - side / 2), side, side, share);
                canvas.label(
                        (column + 0.5) * side,
                        middle + 0.025,
                        ink,
                        total == 0 ? "–" : Markup.format("%.0f%%", 100 * share));
                canvas.label((column + 0.5) * side, middle - 0.035, ink + " small", Markup.count(counts[column]));
            }
        }
        return figure(
                "Confusion matrix",
                canvas,
                "Where each of the expert's stages went: the share of its row, and epochs.");
    }

    static String f1(Metrics metrics) {
        Canvas canvas = new Canvas("F1 for each stage", "Stage", "F1").grid(false);
        double slot = 1.0 / metrics.stages().size();
        for (int i = 0; i < metrics.stages().size(); i++) {
            OfStage stage = metrics.stages().get(i);
            canvas.box("bar stage" + i, new Point((i + 0.18) * slot, 0), 0.64 * slot, stage.f1(), 1);
            canvas.label((i + 0.5) * slot, stage.f1() + 0.03, "plain", Markup.format("%.2f", stage.f1()));
            canvas.bottomLabel((i + 0.5) * slot, stage.stage());
        }
        return figure("F1 for each stage", canvas, "Macro-F1 is " + Markup.percent(metrics.macroF1()) + ".");
    }

    static String roc(Metrics metrics) {
        Canvas canvas = new Canvas("ROC curves", "False positive rate", "True positive rate")
                .grid(true)
                .diagonal();
        return figure(
                "ROC curves", canvas, curves(canvas, metrics, OfStage::roc, stage -> Markup.decimal(stage.aucRoc())));
    }

    static String precisionRecall(Metrics metrics) {
        Canvas canvas = new Canvas("Precision and recall", "Recall", "Precision").grid(true);
        return figure(
                "Precision and recall",
                canvas,
                curves(canvas, metrics, OfStage::precisionRecall, stage -> Markup.decimal(stage.aucPr())));
    }

    static String reliability(Metrics metrics) {
        Canvas canvas =
                new Canvas("Reliability", "Confidence", "Accuracy").grid(true).diagonal();
        canvas.line(
                "trend",
                metrics.reliability().stream()
                        .map(bin -> new Point(bin.confidence(), bin.accuracy()))
                        .toList());
        for (Bin bin : metrics.reliability()) {
            double radius = 2 + 8 * Math.sqrt((double) bin.epochs() / metrics.epochs());
            canvas.dot(new Point(bin.confidence(), bin.accuracy()), radius, Markup.count(bin.epochs()) + " epochs");
        }
        return figure(
                "Reliability",
                canvas,
                "Below the diagonal the model is surer than it should be. A larger dot holds more epochs.");
    }

    static String subjects(List<Evaluation.Part> subjects) {
        Canvas canvas = new Canvas("Kappa for each subject", "Subjects, worst first", "Kappa").grid(false);
        List<Evaluation.Part> ranked = subjects.stream()
                .sorted(Comparator.comparingDouble(Evaluation.Part::kappa))
                .toList();
        for (int i = 0; i < ranked.size(); i++) {
            Evaluation.Part subject = ranked.get(i);
            Point at = new Point((i + 0.5) / ranked.size(), subject.kappa() > 0 ? subject.kappa() : 0);
            canvas.dot(at, 3, subject.name() + ": " + Markup.decimal(subject.kappa()));
        }
        return figure("Kappa for each subject", canvas, "A kappa below 0 is drawn at 0.");
    }

    /** Draws each stage's curve, and returns the legend. */
    private static String curves(
            Canvas canvas, Metrics metrics, Function<OfStage, List<Point>> curve, Function<OfStage, String> area) {
        StringBuilder legend = new StringBuilder("Area:");
        for (int i = 0; i < metrics.stages().size(); i++) {
            OfStage stage = metrics.stages().get(i);
            canvas.line("curve stage" + i, curve.apply(stage));
            legend.append(Markup.format(
                    " <span class=\"key\"><i class=\"stage%d\"></i>%s %s</span>",
                    i, Markup.text(stage.stage()), area.apply(stage)));
        }
        return legend.toString();
    }

    private static String figure(String title, Canvas canvas, String captionHtml) {
        return "<figure><h3>" + title + "</h3>\n" + canvas.finish() + "<figcaption>" + captionHtml
                + "</figcaption></figure>\n";
    }
}
