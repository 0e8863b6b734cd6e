package org.somnigraph.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.options.BoundingBox;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.somnigraph.edf.EdfLayout;
import org.somnigraph.edf.EdfWriter;
import org.somnigraph.sample.SyntheticNight;

class SignalsIT {
    /**
     * For each lane: the share of columns that hold a trace's ink, the height that the ink spans, and that of the scale
     * bar. The grid and the 75 µV lines are too pale to count as ink.
     */
    private static final String INK = """
            (view) => {
              const canvas = view.querySelector("canvas");
              const { data, width } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
              const top = canvas.getBoundingClientRect().top;
              const inked = (x, y) => {
                const [red, green, blue, alpha] = data.subarray(4 * (y * width + x));
                return (765 - red - green - blue) * alpha / 255 > 300;
              };
              return JSON.stringify([...view.querySelectorAll("li")].map((lane) => {
                const box = lane.getBoundingClientRect();
                const rows = Array.from({ length: box.height }, (_, row) => Math.round(box.top - top) + row);
                const columns = Array.from({ length: width - 64 }, (_, x) => x);
                return {
                  covered: columns.filter((x) => rows.some((y) => inked(x, y))).length / columns.length,
                  trace: rows.filter((y) => columns.some((x) => inked(x, y))).length,
                  bar: rows.filter((y) => inked(width - 54, y)).length,
                };
              }));
            }""";

    @RegisterExtension
    final Lab lab = new Lab();

    @Test
    void allTenSignalsOfTheClinicalClipAreLegibleAtOnce() {
        String study = lab.api().stage(lab.site(), Lab.realData("night/aasm-clip.edf"));
        Tab tab = lab.as("scorer-a").score(study, 42);
        List<String> labels = lab.api().get("/studies/" + study).path("signals").findValuesAsText("label");
        Locator lanes = tab.field("Signals shown").locator("li");

        assertThat(lanes.locator("span").allTextContents()).hasSize(10).containsExactlyInAnyOrderElementsOf(labels);
        for (Locator lane : lanes.all()) {
            BoundingBox box = lane.boundingBox();
            assertThat(box.height).isGreaterThan(50);
            assertThat(box.y + box.height).isLessThan(Chromium.HEIGHT);
        }
        assertThat(ink(tab))
                .hasSize(10)
                .allSatisfy(lane -> assertThat(lane.path("covered").asDouble()).isGreaterThan(0.6));
        tab.photograph("aasm-clip");
    }

    @Test
    void aWaveOf75MicrovoltsIsAsTallAsTheScaleBarAndFollowsGainAndFilters() throws IOException {
        Tab tab = lab.as("scorer-a").score(lab.api().stage(lab.site(), calibration()), 2);
        JsonNode plain = ink(tab).get(1);
        int bar = plain.path("bar").asInt();
        assertThat(bar).isGreaterThan(60);
        assertThat(plain.path("trace").asInt()).isBetween(bar - 3, bar + 3);

        tab.press("ArrowDown", "ArrowDown");
        assertThat(tab.field("EEG gain")).hasValue("0.5");
        assertThat(ink(tab).get(1).path("trace").asInt()).isBetween(bar / 2 - 3, bar / 2 + 3);

        tab.field("EEG low-frequency filter").selectOption("10");
        assertThat(ink(tab).get(1).path("trace").asInt()).isLessThan(4);
    }

    @Test
    void theRulerReadsOffAWaveAndATraceHasAGainOfItsOwn() throws IOException {
        Tab tab = lab.as("scorer-a").score(lab.api().stage(lab.site(), calibration()), 2);
        int height = ink(tab).get(1).path("trace").asInt();
        tab.field("Page").selectOption("5");
        BoundingBox pane = tab.page().locator(".overlay").boundingBox();
        double middle = pane.y + pane.height / 2;

        tab.page().keyboard().down("Shift");
        tab.drag(pane.x + 100, middle - height / 2.0, pane.x + 100 + pane.width / 10, middle + height / 2.0);
        tab.page().keyboard().up("Shift");
        assertThat(tab.page().locator(".ruler")).hasText(Pattern.compile("0.50 s · (1.99|2|2.01) Hz · 7[3-8] µV"));

        tab.page().locator(".overlay").click();
        tab.press("ArrowLeft");
        tab.awaitEpoch(1);
        tab.press("ArrowLeft", "ArrowRight", "ArrowRight");
        tab.awaitEpoch(2);

        tab.button("Signals").click();
        tab.field("Find a signal").fill("c4");
        assertThat(tab.dialog().locator("tbody tr")).hasCount(1);
        tab.field("Gain of C4-M1").selectOption("0.5");
        tab.confirm("Show these");
        assertThat(ink(tab).get(1).path("trace").asInt()).isBetween(height / 2 - 3, height / 2 + 3);
        assertThat(ink(tab).get(0).path("trace").asInt()).isBetween(height - 3, height + 3);
    }

    @Test
    void theBrowserFetchesOnlyTheEpochsAroundItsPlace() throws IOException {
        Path night = lab.file("night.edf");
        SyntheticNight.DEFAULT.withHours(4).withRateHz(100).withSignals(3).writeRecording(night);
        Tab tab = lab.as("scorer-a").score(lab.api().stage(lab.site(), night), 200);
        for (int epoch = 201; epoch <= 210; epoch++) {
            tab.press("ArrowRight");
            tab.awaitEpoch(epoch);
        }
        Number fetched = (Number) tab.page().evaluate("""
                performance.getEntriesByType("resource").filter(({ name }) => name.includes("/signals?"))
                  .reduce((sum, { decodedBodySize }) => sum + decodedBodySize, 0)""");
        assertThat(fetched.longValue()).isBetween(Files.size(night) / 48, Files.size(night) / 10);
    }

    @Test
    void theHeadMapShowsTheModelsChannelsForTheEpochAndEachStage() throws IOException {
        String study = lab.stagedNap();
        JsonNode scoring = lab.api().currentScoring(study);
        Tab tab = lab.as("reader-a").open("studies/" + study + "/explain?epoch=20");
        Locator map = tab.page().locator(".head-map[aria-label$='Epoch 20']").first();
        assertThat(map).isVisible();
        assertThat(map.locator(".node").allTextContents())
                .containsExactlyInAnyOrderElementsOf(scoring.path("channels").findValuesAsText("label"));
        assertThat(map.locator(".link")).not().hasCount(0);
        assertThat(tab.page()
                        .locator(".head-map[aria-label$='mean of "
                                + scoring.at("/stages/19").asText() + "']")
                        .first())
                .isVisible();

        tab.press("ArrowRight");
        assertThat(tab.page().locator("svg[aria-label='Epoch graph, Epoch 21']").first())
                .isVisible();
    }

    /** Three signals of a 2 Hz sine, 75 µV from trough to crest, stored in millivolts. */
    private Path calibration() throws IOException {
        EdfLayout layout = EdfLayout.edf();
        List.of("F4-M1", "C4-M1", "O2-M1").forEach(label -> layout.signal(label, "mV", 200, -0.5, 0.5));
        float[] second = new float[200];
        for (int at = 0; at < second.length; at++) {
            second[at] = (float) (0.0375 * Math.sin(2 * Math.PI * 2 * at / second.length));
        }
        try (OutputStream out = Files.newOutputStream(lab.file("calibration.edf"));
                EdfWriter writer = new EdfWriter(layout, 180, out)) {
            for (int record = 0; record < 180; record++) {
                writer.write(new float[][] {second, second, second});
            }
        }
        return lab.file("calibration.edf");
    }

    private static JsonNode ink(Tab tab) {
        return Gateway.json(((String) tab.page().locator(".signals").evaluate(INK)).getBytes(StandardCharsets.UTF_8));
    }
}
