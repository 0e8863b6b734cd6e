package org.somnigraph.report;

import static org.somnigraph.report.Pages.LEFT;
import static org.somnigraph.report.Pages.LINE;
import static org.somnigraph.report.Pages.RIGHT;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.somnigraph.events.EventGroup;
import org.somnigraph.events.figures.EventAgreement;
import org.somnigraph.events.figures.GroupAgreement;
import org.somnigraph.hypnogram.ScorerAgreement;
import org.somnigraph.hypnogram.ScorerAgreement.Tally;
import org.somnigraph.hypnogram.Stage;
import org.somnigraph.report.Pages.Style;
import org.somnigraph.report.ReliabilityReport.Earlier;
import org.somnigraph.report.ReliabilityReport.Result;
import org.somnigraph.report.ReliabilityReport.Scorer;
import org.somnigraph.report.ReliabilityReport.Stretch;

/** Draws a {@link ReliabilityReport}: the whole round for whoever approves it, then a part for each scorer to sign. */
final class ReliabilityPdf {
    private static final String TITLE = "Inter-scorer reliability";
    private static final float NAMES_END = LEFT + 140;
    private static final float MIDDLE = (LEFT + RIGHT) / 2;
    private static final float GUTTER = 12;
    private static final float BARS_HEIGHT = 44;
    private static final int BAR = 0x6f8497;

    private final Pages pages;
    private final ReliabilityReport round;

    private ReliabilityPdf(Pages pages, ReliabilityReport round) {
        this.pages = pages;
        this.round = round;
    }

    static void write(ReliabilityReport round, OutputStream out) throws IOException {
        String footer = "Round " + round.id() + "   " + round.name();
        String font = System.getenv(Typeface.EXTRA_FONT_VARIABLE);
        Pages.write(TITLE, footer, null, font, out, pages -> new ReliabilityPdf(pages, round).draw());
    }

    private void draw() throws IOException {
        Instant closed = round.closed();
        pages.letterhead(round.site(), round.letterhead());
        pages.title(
                TITLE,
                closed == null ? "Preliminary: the round is open" : "Round closed",
                closed == null ? Pages.CAUTION : Pages.GOOD);
        pages.detail("Round", round.name());
        pages.detail("Site", round.site());
        pages.detail("Opened", Pages.UTC.format(round.opened()));
        pages.detail("Closed", closed == null ? null : Pages.UTC.format(closed));
        pages.detail("Reference", round.reference().name() + "; " + circumstances(round.reference()));
        pages.detail("Pass mark", round.passMarkPct() + "% of the epochs that the reference scored");
        for (int i = 0; i < round.stretches().size(); i++) {
            Stretch stretch = round.stretches().get(i);
            pages.detail(
                    "Study " + (i + 1),
                    "Epochs " + (stretch.firstEpoch() + 1) + " to " + (stretch.firstEpoch() + stretch.epochs()) + " of "
                            + stretch.study());
        }
        drawSummary();
        drawSignature("Approved by (name and signature)");
        for (Result result : round.results()) {
            drawScorer(result);
        }
    }

    private void drawSummary() throws IOException {
        pages.heading("Agreement with the reference", 3 * LINE);
        List<String> head = new ArrayList<>(List.of("Overall"));
        Stage.SCORED.forEach(stage -> head.add(stage.label()));
        head.add("Kappa");
        summaryRow("Scorer", head, Style.LABEL, "Result", Style.LABEL);
        for (Result result : round.results()) {
            ScorerAgreement agreement = result.agreement();
            List<String> cells =
                    new ArrayList<>(List.of(percent(agreement.overall().percent())));
            agreement.byStage().values().forEach(tally -> cells.add(percent(tally.percent())));
            cells.add(agreement.kappa() == null ? "–" : String.format(Locale.ROOT, "%.2f", agreement.kappa()));
            Boolean passed = agreement.overall().reaches(round.passMarkPct());
            boolean good = Boolean.TRUE.equals(passed);
            String verdict = good ? "Passed" : "Below mark";
            summaryRow(
                    result.scorer().name(),
                    cells,
                    Style.BODY,
                    passed == null ? "No result" : verdict,
                    new Style(9, good ? Pages.GOOD : Pages.DANGER, true));
        }
        for (String name : round.absent()) {
            summaryRow(name, List.of(), Style.BODY, "Not submitted", new Style(9, Pages.CAUTION, false));
        }
        pages.y += 3;
        pages.paragraph(
                "From the round's opening until they submitted, Somnigraph showed each scorer"
                        + " neither the model's stages nor anyone else's. An epoch"
                        + " that the reference scored and a scorer left unscored is a disagreement. Stages are the"
                        + " reference's, and percentages are rounded down. Kappa is Cohen's, over the epochs that both scored.",
                LEFT,
                RIGHT,
                Style.SMALL);
    }

    /** A long name wraps, as it must be whole. */
    private void summaryRow(String name, List<String> cells, Style style, String verdict, Style verdictStyle)
            throws IOException {
        List<String> lines = pages.lines(name, NAMES_END - LEFT, style);
        pages.need(LINE * lines.size());
        float baseline = pages.y + LINE - 3.5f;
        for (int i = 0; i < cells.size(); i++) {
            pages.textEndingAt(cells.get(i), NAMES_END + 42 * (i + 1), baseline, style);
        }
        pages.textEndingAt(verdict, RIGHT, baseline, verdictStyle);
        for (String line : lines) {
            pages.y += LINE;
            pages.text(line, LEFT, pages.y - 3.5f, style);
        }
        pages.rule(LEFT, RIGHT, pages.y);
    }

    private void drawScorer(Result result) throws IOException {
        Tally overall = result.agreement().overall();
        pages.need(170
                + BARS_HEIGHT
                + LINE * Math.max(Stage.SCORED.size(), result.history().size()));
        pages.y += 18;
        pages.paragraph(result.scorer().name(), LEFT, RIGHT, Style.HEADING);
        pages.paragraph(
                "Agreed on " + overall.agreed() + " of " + overall.epochs() + " epochs (" + percent(overall.percent())
                        + "); " + circumstances(result.scorer()),
                LEFT,
                RIGHT,
                Style.BODY);
        drawAlong(result.agreement());
        float top = pages.y;
        drawConfusion(result.agreement());
        float bottom = pages.y;
        pages.y = top;
        drawHistory(result.history());
        pages.y = Math.max(pages.y, bottom);
        drawEvents(result.events());
        drawSignature("Seen by the scorer (signature)");
    }

    private void drawEvents(EventAgreement agreement) throws IOException {
        if (agreement.groups().isEmpty()) {
            return;
        }
        Grid grid = new Grid(pages, 140);
        pages.need((agreement.groups().size() + 4) * LINE);
        pages.y += 6;
        grid.row(List.of("Events", "Reference", "Scorer", "Both", "F1", "Epochs agreed", "Kappa"), Style.LABEL);
        for (Map.Entry<EventGroup, GroupAgreement> group : agreement.groups().entrySet()) {
            GroupAgreement found = group.getValue();
            grid.row(
                    List.of(
                            group.getKey().label(),
                            Integer.toString(found.reference()),
                            Integer.toString(found.other()),
                            Integer.toString(found.matched()),
                            Printed.number(found.f1(), 2),
                            (found.epochs() - found.differingEpochs().size()) + " of " + found.epochs(),
                            Printed.number(found.kappa(), 2)),
                    Style.BODY);
        }
        grid.footnote(
                "Events that overlap are paired. An epoch agrees if it has the same kind of breathing event, or as"
                        + " many of the others. The pass mark is for the stages alone.");
    }

    /** A bar for each block of epochs, with the pass mark across them. */
    private void drawAlong(ScorerAgreement agreement) throws IOException {
        pages.y += 4;
        pages.paragraph(
                "Agreement in each " + ScorerAgreement.BLOCK_EPOCHS + " epochs. The line is the pass mark.",
                LEFT,
                RIGHT,
                Style.SMALL);
        float floor = pages.y + 6 + BARS_HEIGHT;
        float mark = floor - BARS_HEIGHT * round.passMarkPct() / 100;
        pages.text(round.passMarkPct() + "%", LEFT, mark + 3, Style.SMALL);
        pages.text("0%", LEFT, floor, Style.SMALL);
        int stretches = agreement.along().size();
        float left = LEFT + 26;
        float width = (RIGHT - left + GUTTER) / stretches - GUTTER;
        for (int stretch = 0; stretch < stretches; stretch++, left += width + GUTTER) {
            List<Tally> blocks = agreement.along().get(stretch);
            float slot = width / blocks.size();
            for (int block = 0; block < blocks.size(); block++) {
                Double percent = blocks.get(block).percent();
                if (percent != null) {
                    float height = Math.max(1, (float) (BARS_HEIGHT * percent / 100));
                    pages.box(
                            left + (block + 0.1f) * slot,
                            floor - height,
                            0.8f * slot,
                            height,
                            percent < round.passMarkPct() ? Pages.CAUTION : BAR);
                }
            }
            pages.rule(left, left + width, floor);
            pages.box(left, mark, width, 0.7f, Pages.INK);
            String label = (stretches > 6 ? "" : "Study ") + (stretch + 1) + ": "
                    + percent(agreement.byStretch().get(stretch).percent());
            pages.textCentredAt(label, left + width / 2, floor + 10, Style.SMALL);
        }
        pages.y = floor + 16;
    }

    private void drawConfusion(ScorerAgreement agreement) throws IOException {
        List<String> head = new ArrayList<>(List.of("Reference"));
        Stage.SCORED.forEach(stage -> head.add("as " + stage.label()));
        head.add("as ?");
        pages.row(head, LEFT, MIDDLE + 2 * GUTTER, Style.LABEL);
        for (Stage stage : Stage.SCORED) {
            int[] counts = agreement.confusion()[stage.ordinal()];
            List<String> cells = new ArrayList<>(List.of(stage.label()));
            Arrays.stream(counts).forEach(count -> cells.add(String.valueOf(count)));
            int epochs = Objects.requireNonNull(agreement.byStage().get(stage.label()))
                    .epochs();
            cells.add(String.valueOf(epochs - Arrays.stream(counts).sum()));
            pages.row(cells, LEFT, MIDDLE + 2 * GUTTER, Style.BODY);
            pages.box(LEFT + 18, pages.y - 9, 14, 5, HypnogramChart.colour(stage));
        }
    }

    private void drawHistory(List<Earlier> history) throws IOException {
        float left = MIDDLE + 4 * GUTTER;
        pages.row(List.of("Round to round", "", "Agreed", "Mark"), left, RIGHT, Style.LABEL);
        for (Earlier earlier : history) {
            List<String> lines = pages.lines(earlier.round(), (RIGHT - left) / 2, Style.BODY);
            String name = lines.stream().findFirst().orElse("") + (lines.size() > 1 ? "…" : "");
            Style style =
                    earlier.agreementPct() < earlier.passMarkPct() ? new Style(9, Pages.DANGER, false) : Style.BODY;
            pages.row(
                    List.of(name, "", percent(earlier.agreementPct()), earlier.passMarkPct() + "%"),
                    left,
                    RIGHT,
                    style);
        }
    }

    private void drawSignature(String whose) throws IOException {
        pages.need(50);
        pages.y += 36;
        pages.box(LEFT, pages.y, MIDDLE + 2 * GUTTER - LEFT, 0.5f, Pages.MUTED);
        pages.box(MIDDLE + 4 * GUTTER, pages.y, RIGHT - MIDDLE - 4 * GUTTER, 0.5f, Pages.MUTED);
        pages.y += 10;
        pages.text(whose, LEFT, pages.y, Style.SMALL);
        pages.text("Date", MIDDLE + 4 * GUTTER, pages.y, Style.SMALL);
    }

    private static String circumstances(Scorer scorer) {
        return "submitted " + Pages.UTC.format(scorer.submitted())
                + (scorer.seenBefore() == 0
                        ? ""
                        : "; had opened " + scorer.seenBefore() + " of the studies before the round");
    }

    private static String percent(@Nullable Double value) {
        return value == null ? "–" : String.format(Locale.ROOT, "%.1f%%", value);
    }
}
