package org.somnigraph.training.report;

import java.util.List;
import java.util.stream.Collectors;
import org.somnigraph.training.evaluation.Metrics.Point;

/** An SVG picture of a unit square, with (0, 0) at its lower left and room for labels. The style sheet colours it. */
final class Canvas {
    private static final int LEFT = 52;
    private static final int TOP = 16;
    private static final int SIDE = 270;
    private static final int BELOW = 46;
    private static final int GRID_STEPS = 5;

    private final StringBuilder svg = new StringBuilder();

    Canvas(String title, String xLabel, String yLabel) {
        svg.append(Markup.format(
                "<svg viewBox=\"0 0 %d %d\" role=\"img\" aria-label=\"%s\">\n",
                LEFT + SIDE + TOP, TOP + SIDE + BELOW, Markup.text(title)));
        label(0.5, -0.135, "axis", xLabel);
        svg.append(Markup.format(
                "<text class=\"axis\" transform=\"translate(10 %.1f) rotate(-90)\">%s</text>\n",
                y(0.5), Markup.text(yLabel)));
    }

    /** Rules and numbers from 0 to 1 up the side, and along the bottom too if that is a scale. */
    Canvas grid(boolean bothAxes) {
        for (int step = 0; step <= GRID_STEPS; step++) {
            double at = (double) step / GRID_STEPS;
            line("grid", List.of(new Point(0, at), new Point(1, at)));
            sideLabel(at, Markup.format("%.1f", at));
            if (bothAxes) {
                line("grid", List.of(new Point(at, 0), new Point(at, 1)));
                bottomLabel(at, Markup.format("%.1f", at));
            }
        }
        return this;
    }

    Canvas diagonal() {
        line("reference", List.of(new Point(0, 0), new Point(1, 1)));
        return this;
    }

    void line(String style, List<Point> points) {
        String path = points.stream()
                .map(point -> Markup.format("%.1f,%.1f", x(point.x()), y(point.y())))
                .collect(Collectors.joining(" "));
        svg.append(Markup.format("<polyline class=\"%s\" points=\"%s\"/>\n", style, path));
    }

    void box(String style, Point lowerLeft, double width, double height, double opacity) {
        svg.append(Markup.format(
                "<rect class=\"%s\" x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" fill-opacity=\"%.2f\"/>\n",
                style, x(lowerLeft.x()), y(lowerLeft.y() + height), width * SIDE, height * SIDE, opacity));
    }

    void dot(Point centre, double radiusPixels, String tip) {
        svg.append(Markup.format(
                "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%.1f\"><title>%s</title></circle>\n",
                x(centre.x()), y(centre.y()), radiusPixels, Markup.text(tip)));
    }

    void label(double x, double y, String style, String text) {
        svg.append(Markup.format(
                "<text class=\"%s\" x=\"%.1f\" y=\"%.1f\">%s</text>\n", style, x(x), y(y), Markup.text(text)));
    }

    void sideLabel(double y, String text) {
        label(-0.065, y, "tick", text);
    }

    void bottomLabel(double x, String text) {
        label(x, -0.05, "tick", text);
    }

    String finish() {
        return svg + "</svg>\n";
    }

    private static double x(double share) {
        return LEFT + share * SIDE;
    }

    private static double y(double share) {
        return TOP + (1 - share) * SIDE;
    }
}
