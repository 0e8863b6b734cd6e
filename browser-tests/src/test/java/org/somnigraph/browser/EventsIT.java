package org.somnigraph.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.somnigraph.sample.SyntheticNight;

class EventsIT {
    @RegisterExtension
    final Lab lab = new Lab();

    @Test
    void aScorerMarksChangesAndUndoesEventsAndFindsThemInTheSignedReport() throws IOException {
        String study = lab.api().stage(lab.site(), Lab.realData("events/SN5_sample.edf"));
        Tab tab = lab.as("scorer-a").score(study, 0);
        tab.press("2", "2", "2", "2", "2", "Home");
        assertThat(tab.field("Signals of the second pane").locator("span"))
                .hasText(new String[] {"EMG LAT", "EMG RAT", "Resp nasal", "Resp abdomen", "Resp chest", "SaO2"});
        assertThat(tab.page().locator(".slow-signals")).hasAttribute("data-shown-epoch", "0");

        // The second pane has all 150 s.
        tab.drag("Resp nasal", 0.2, 0.3);
        tab.press("o");
        assertThat(saved(tab, study)).containsExactly("obstructive-apnoea 30-45");
        tab.press("h");
        tab.drag("Resp nasal", 0.25, 0.35);
        assertThat(saved(tab, study)).containsExactly("hypopnoea 45-60");
        tab.drag("Resp nasal", 0.402, 0.502);
        assertThat(saved(tab, study)).containsExactly("hypopnoea 45-75");
        tab.press("z", "z", "z");
        assertThat(saved(tab, study)).containsExactly("obstructive-apnoea 30-45");
        tab.press("Shift+Z");

        tab.drag("EEG C4-M1", 0.5, 0.7);
        tab.press("a");
        tab.drag("EMG LAT", 0.8, 0.82);
        tab.press("k");
        assertThat(saved(tab, study)).containsExactly("arousal 15-21", "hypopnoea 30-45", "limb-movement 120-123");
        tab.press("Delete");
        tab.drag("Resp chest", 0.6, 0.72);
        tab.press("c", "n");
        tab.field("Text").fill("<b>belt slipped</b>");
        tab.confirm("Save");
        assertThat(saved(tab, study)).containsExactly("arousal 15-21", "hypopnoea 30-45", "central-apnoea 90-108");
        assertThat(tab.card("Events")).containsText("<b>belt slipped</b>");
        assertThat(tab.figure("Statistics", "AHI")).hasText("48.0 /h");
        Axe.check(tab, "marking events");
        tab.photograph("marked");

        tab.button("Sign").click();
        assertThat(tab.dialog()).containsText("48.0 /h");
        assertThat(tab.dialog()).containsText("Apnoeas and hypopnoeas (2)");
        tab.confirm("Sign as scorer-a");
        tab.drag("Resp nasal", 0.8, 0.9);
        tab.press("o");
        assertThat(lab.api().currentScoring(study).path("events")).hasSize(3);
        tab.link("Report").click();
        assertThat(tab.card("Changes in this revision")).containsText("Removed: Limb movement");
        assertThat(tab.pdf("Download PDF report"))
                .contains("Central apnoeas 1 24.0", "All hypopnoeas 1 24.0", "(AHI) 2 48.0", "Arousals 1 24.0")
                .contains("Not scored: RERAs, limb movements", "Lowest SpO2");
    }

    @Test
    void theNightShowsIndicesAndTakesAFileOfEventsAndASplitNight() throws IOException {
        String study = withBreathing();
        Tab tab = lab.as("scorer-a").open("studies/" + study + "?epoch=31");
        assertThat(tab.figure("Oximetry in sleep", "Lowest SpO2")).containsText("%");

        tab.button("Import events").click();
        tab.field("File of events")
                .setInputFiles(Files.writeString(
                        lab.file("events.csv"),
                        "onset,duration,event\n1000,15,Hypopnea\n1100,15,Hypopnea\n1200,-5,Hypopnea\n"));
        tab.button("Read the file").click();
        assertThat(tab.dialog()).containsText("was left out");
        Axe.check(tab, "taking events");
        tab.confirm("Use these events");
        assertThat(tab.row("Events and their indices", "(AHI)").locator("td").first())
                .hasText("2");

        tab.button("Periods").click();
        tab.button("Split the night").click();
        tab.field("Period 1").getByLabel("Last epoch").fill("40");
        tab.button("Save").click();
        assertThat(tab.dialog()).containsText("overlap");
        Axe.check(tab, "periods");
        tab.field("Period 1").getByLabel("Last epoch").fill("30");
        tab.confirm("Save");
        assertThat(tab.row("Figures of each period", "AHI").locator("td").first())
                .hasText("0.0 /h");

        tab.button("Position codes").click();
        tab.dialog().locator("select").first().selectOption("prone");
        tab.confirm("Save");
        tab.button("Scored for").click();
        tab.dialog().getByLabel("Arousals").uncheck();
        tab.confirm("Save");
        assertThat(tab.card("Events")).containsText(Pattern.compile("Not scored.*Arousals"));
        assertThat(lab.api().currentScoring(study).path("positionCodes").toString())
                .contains("prone");
        Axe.check(tab, "a night with events");

        tab.link("Compare").click();
        assertThat(tab.row("Agreement on events", "Apnoeas").locator("td").first())
                .hasText("2");
        Axe.check(tab, "events of both");
        tab.button("Use B's events").click();
        tab.confirm("Use these events");
        assertThat(tab.row("Agreement on events", "Apnoeas")).containsText("100.0%");
    }

    @Test
    void aScorerJumpsToADesaturationThatHasNoEventAndCanDeleteIt() throws IOException {
        String study = withBreathing();
        JsonNode scoring = lab.api().currentScoring(study);
        lab.api()
                .send(
                        "PATCH",
                        "/studies/" + study + "/scorings/current",
                        Map.of("version", scoring.path("version"), "events", Map.of("remove", scoring.path("events"))));
        List<JsonNode> falls = lab.api()
                .get("/studies/" + study + "/detection")
                .path("events")
                .valueStream()
                .filter(event -> event.path("kind").asText().equals("desaturation"))
                .toList();
        Tab tab = lab.as("scorer-a").score(study, 0);
        assertThat(tab.card("Events")).containsText("unexplained");

        tab.press("j");
        tab.awaitEpoch(falls.get(0).path("onset").asInt() / 30);
        tab.press(".");
        assertThat(tab.card("Events")).containsText("Desaturation at");
        tab.press("Delete");

        assertThat(saved(tab, study)).hasSize(falls.size() - 1);
    }

    @Test
    void slowWavesAreMarkedOnTheTraceInScoreAndInExplainWhichDrawsNoHeadForOneChannel() throws IOException {
        SyntheticNight.DEFAULT.withHours(0.5).withSignals(1).writeRecording(lab.file("one.edf"));
        String study = lab.api().stage(lab.site(), lab.file("one.edf"));
        List<Double> shares = lab.api()
                .get("/studies/" + study + "/detection")
                .path("slowWaveShares")
                .valueStream()
                .map(JsonNode::asDouble)
                .toList();
        double most = Collections.max(shares);
        Tab tab = lab.as("reader-a").score(study, shares.indexOf(most));

        for (String view : List.of("Score", "Explain")) {
            tab.link(view).click();
            assertThat(tab.page().locator(".evidence-key"))
                    .containsText("Slow waves " + (int) (most * 100 + 1e-6) + "%");
            assertThat(tab.page().locator(".evidence.slow-wave").first()).isVisible();
        }
        assertThat(tab.card("Epoch graph")).isVisible();
        assertThat(tab.page().locator(".head-map")).hasCount(0);
    }

    @Test
    void aBlindScorerMarksTheRoundsEventsAndSeesNobodyElses() throws IOException {
        String study = withBreathing();
        String round = lab.api()
                .send(
                        "POST",
                        "/sites/" + lab.site() + "/rounds",
                        Map.of(
                                "name",
                                "Events",
                                "reference",
                                "scorer-a",
                                "scorers",
                                List.of("scorer-b"),
                                "eventGroups",
                                List.of("arousal"),
                                "stretches",
                                List.of(Map.of("study", study, "firstEpoch", 30, "epochs", 2))))
                .path("id")
                .asText();
        Tab tab = null;
        for (String scorer : List.of("scorer-a", "scorer-b")) {
            tab = lab.as(scorer).open("rounds");
            tab.link("Stage blind").click();
            tab.awaitEpoch(30);
            assertThat(tab.page().locator(".slow-signals")).hasAttribute("data-shown-epoch", "30");
            assertThat(tab.page().locator(".event, .evidence")).hasCount(0);
            tab.press("i", "h", "a", "2", "2");
            assertThat(tab.page().locator(".slow-signals .event")).hasCount(1);
            tab.awaitSaved();
            tab.button("Submit").click();
            tab.confirm("Submit");
        }

        assertThat(tab.open("rounds/" + round).row("Agreement on events", "Arousals"))
                .containsText("1.00");
        Axe.check(tab, "events of a round");
    }

    private String withBreathing() throws IOException {
        SyntheticNight.DEFAULT.withHours(0.5).withEvents().writeRecording(lab.file("breathing.edf"));
        return lab.api().stage(lab.site(), lab.file("breathing.edf"));
    }

    /** Each event that the server has, to the nearest seconds. */
    private List<String> saved(Tab tab, String study) {
        tab.awaitSaved();
        return lab.api()
                .currentScoring(study)
                .path("events")
                .valueStream()
                .map(event -> "%s %d-%d"
                        .formatted(
                                event.path("kind").asText(),
                                Math.round(event.path("onset").asDouble()),
                                Math.round(event.path("onset").asDouble()
                                        + event.path("duration").asDouble())))
                .toList();
    }
}
