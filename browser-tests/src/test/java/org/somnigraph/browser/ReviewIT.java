package org.somnigraph.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Route;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ReviewIT {
    @RegisterExtension
    final Lab lab = new Lab();

    @Test
    void aScorerSignsInUploadsARealNightCorrectsItByKeySignsAndGetsTheCorrectedReport() throws IOException {
        Path night = Lab.realData("night/ucddb018.edf");
        String otherSite = "other-" + lab.site();
        lab.api().send("POST", "/sites", Map.of("id", otherSite, "name", "Another lab"));
        lab.api().send("PUT", "/sites/" + otherSite + "/members/scorer-a", Map.of("role", "READER"));
        Tab tab = lab.signedOut().open("");
        tab.signInWithForm("scorer-a", Platform.PASSWORD);
        tab.field("Site").selectOption(otherSite);
        assertThat(tab.text("They appear here once a scorer uploads them")).isVisible();
        tab.field("Site").selectOption(lab.site());

        tab.upload(night);
        assertThat(tab.row("Studies", "ucddb018.edf")).containsText("To review");
        tab.row("Studies", "ucddb018.edf").locator("a").click();
        String study =
                lab.api().get("/studies?site=" + lab.site()).at("/items/0/id").asText();
        JsonNode staged = lab.api().currentScoring(study);
        double sleepMin = staged.at("/statistics/tstMin").asDouble();
        assertThat(tab.figure("Statistics", "Total sleep time")).hasText(minutes(sleepMin));

        int first = firstRunOf(staged, "N2", 4);
        tab.link("Score").click();
        tab.awaitEpoch(0);
        tab.press("g");
        tab.page().keyboard().type(Integer.toString(first + 1));
        tab.press("Enter", "w", "w", "w", "r", "z");
        tab.awaitEpoch(first + 3);
        assertThat(tab.figure("Statistics", "Total sleep time")).hasText(minutes(sleepMin - 1.5));
        tab.awaitSaved();
        assertThat(stages(study, first, 4)).containsExactly("W", "W", "W", "N2");

        tab.button("Sign").press("Enter");
        tab.confirm("Sign as scorer-a");
        tab.link("Report").click();
        assertThat(tab.pdf("Download PDF report"))
                .containsPattern("Total sleep time\\D*" + oneDecimal(sleepMin - 1.5))
                .contains("scorer-a", staged.at("/model/name").asText());
    }

    @Test
    void signingLocksARevisionAndReopeningMakesANewOne() throws IOException {
        String study = lab.stagedNap();
        Tab tab = lab.as("scorer-a").score(study, 10);
        tab.press("u");
        tab.awaitSaved();
        tab.button("Sign").click();
        tab.confirm("Sign as scorer-a");
        String signed = lab.api().currentScoring(study).path("id").asText();

        tab.press("u");
        assertThat(tab.text("This scoring is signed. Reopen it to edit.")).isVisible();
        tab.button("Reopen").click();
        tab.confirm("Reopen");
        tab.press("u");
        tab.awaitSaved();

        assertThat(stages(study, 10, 2)).containsExactly("?", "?");
        JsonNode locked = lab.api().get("/studies/" + study + "/scorings/" + signed);
        assertThat(locked.path("signedBy").asText()).isEqualTo("scorer-a");
        assertThat(locked.at("/stages/11").asText()).isNotEqualTo("?");
    }

    @Test
    void keysSetRangesAndLightsAndTheStatisticsFollow() throws IOException {
        String study = lab.stagedNap();
        Tab tab = lab.as("scorer-a").score(study, 4);
        tab.press("l", "Shift+ArrowRight", "Shift+ArrowRight", "0", "3");
        assertThat(tab.figure("Statistics", "Sleep latency")).hasText("1.5 min");
        tab.press("Home", "End", "PageUp", "Shift+L");
        assertThat(tab.field("Neighbouring epochs").locator("button")).hasCount(9);
        tab.awaitSaved();

        assertThat(stages(study, 4, 4)).containsExactly("W", "W", "W", "N3");
        tab.link("Night").click();
        assertThat(tab.figure("Statistics", "Total recording time")).hasText("23.0 min");
    }

    @Test
    void aKeyPressedJustAsTheAddressCatchesUpStillTurnsThePage() throws IOException {
        Tab tab = lab.as("scorer-a").score(lab.stagedNap(), 4);
        tab.page().evaluate("""
                () => {
                  history.replaceState = (...given) => {
                    delete history.replaceState;
                    history.replaceState(...given);
                    document.activeElement.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight", bubbles: true }));
                  };
                }""");

        tab.press("ArrowRight");

        assertThat(tab.page()).hasURL(Pattern.compile("epoch=7$"));
        tab.awaitEpoch(6);
    }

    @Test
    void oneKeyFindsTheNextDoubtfulEpochAndEnterConfirmsIt() {
        String study = lab.api().stage(lab.site(), Lab.realData("night/ucddb018.edf"));
        JsonNode doubtful = lab.api().currentScoring(study).path("doubtful");
        Tab tab = lab.as("scorer-a").score(study, doubtful.get(0).asInt());
        tab.press("d");
        tab.awaitEpoch(doubtful.get(1).asInt());
        tab.press("Enter");
        tab.awaitEpoch(doubtful.get(2).asInt());
        assertThat(tab.text((doubtful.size() - 1) + " doubtful")).isVisible();

        tab.press("Control+z");
        tab.awaitEpoch(doubtful.get(1).asInt());
        tab.awaitSaved();
        assertThat(tab.text(doubtful.size() + " doubtful")).isVisible();
    }

    @Test
    void editsSurviveAReloadEvenWhenTheyCouldNotBeSent() throws IOException {
        String study = lab.stagedNap();
        Tab tab = lab.as("scorer-a").expecting("net::ERR_FAILED").score(study, 20);
        tab.press("u");
        tab.awaitSaved();
        tab.page().route("**/scorings/*-*", Route::abort);
        tab.press("u");
        assertThat(tab.text("1 edit is not saved")).isVisible();
        tab.page().reload();
        assertThat(tab.text("1 edit is not saved")).isVisible();
        assertThat(stages(study, 21, 1)).doesNotContain("?");

        tab.page().unrouteAll();
        tab.awaitSaved();
        assertThat(stages(study, 20, 2)).containsExactly("?", "?");
    }

    @Test
    void anEditMadeAfterTheSessionEndedIsSavedOnSigningInAgain() throws IOException {
        String study = lab.stagedNap();
        Tab tab = lab.as("scorer-a").expecting("status of 401").score(study, 20);
        tab.page().context().clearCookies();
        tab.press("u");
        assertThat(tab.text("Your session has ended")).isVisible();
        tab.signInWithForm("scorer-a", Platform.PASSWORD);
        tab.awaitSaved();
        assertThat(stages(study, 20, 1)).containsExactly("?");
    }

    @Test
    void aReaderCanLookButNotEdit() throws IOException {
        String study = lab.stagedNap();
        Tab tab = lab.as("reader-a").expecting("status of 403").score(study, 5);
        tab.press("u", "l", "ArrowRight");
        tab.awaitEpoch(6);
        assertThat(tab.text("As a reader you can look, but not edit.")).isVisible();
        assertThat(tab.button("Sign")).hasCount(0);
        assertThat(tab.button("Unscored")).isDisabled();

        Object refusal = tab.page().evaluate("""
                async (study) => {
                  const { edit } = await import("/portal/api/scorings.js");
                  return edit(study, "current", { version: 0, epochs: [{ epoch: 5, stage: "?" }] }).catch((it) => it.status);
                }""", study);
        assertThat(refusal).isEqualTo(403);
        assertThat(lab.api().get("/studies/" + study + "/scorings").path("items"))
                .hasSize(1);

        tab.link("Worklist").click();
        assertThat(tab.row("Studies", "nap.edf")).isVisible();
        assertThat(tab.button("Upload recordings")).hasCount(0);
    }

    @Test
    void aSecondEditorGetsAConflictAndNeitherEditIsLost() throws IOException {
        String study = lab.stagedNap();
        Tab first = lab.as("scorer-a").score(study, 10);
        Tab second = lab.as("scorer-b").expecting("status of 409").score(study, 10);
        first.press("u");
        first.awaitSaved();

        second.press("Shift+ArrowRight", "r");
        assertThat(second.dialog()).containsText("scorer-a edited it while you had it open");
        assertThat(second.row("Your unsaved edits", "Epoch 11")).containsText("Unscored They changed this");
        second.press("Enter", "Escape", "Escape", "w");
        assertThat(second.dialog()).isVisible();
        Axe.check(second, "conflict");
        assertThat(lab.api().currentScoring(study).path("edited")).hasSize(1);

        second.confirm("Apply mine where they changed nothing");
        second.awaitSaved();
        assertThat(stages(study, 10, 2)).containsExactly("?", "R");

        first.expecting("status of 409").button("Sign").click();
        first.button("Sign as scorer-a").click();
        assertThat(first.dialog()).containsText("Someone else changed this scoring");
        assertThat(lab.api().get("/studies/" + study).path("status").asText()).isEqualTo("STAGED");
    }

    @Test
    void anImportedScoringStandsBesideTheModelsWithAJumpToEachDifference() throws IOException {
        String study = lab.stagedNap();
        List<String> other = new ArrayList<>(stages(study, 0, 60));
        List.of(7, 31, 50).forEach(epoch -> other.set(epoch, other.get(epoch).equals("W") ? "N1" : "W"));
        Tab tab = lab.as("scorer-a").open("studies/" + study + "/compare");
        tab.button("Import a hypnogram").click();
        tab.field("Hypnogram file").setInputFiles(Files.write(lab.file("second.txt"), other));
        tab.confirm("Import");

        assertThat(tab.figure("Agreement", "Same stage")).hasText("95.0%");
        tab.button("Next difference").click();
        tab.awaitEpoch(7);
        tab.press("d");
        tab.awaitEpoch(31);
        Locator differences = tab.card("Differences").locator("button");
        assertThat(differences).hasCount(3);
        differences.last().click();
        tab.awaitEpoch(50);
    }

    @Test
    void everyExportDownloads() throws IOException {
        Tab tab = lab.as("reader-a").open("studies/" + lab.stagedNap() + "/report");
        Locator links = tab.card("Exports").locator("a");
        assertThat(links).hasCount(7);
        for (Locator link : links.all()) {
            assertThat(tab.page().waitForDownload(link::click).path()).isNotEmptyFile();
        }
    }

    private List<String> stages(String study, int first, int epochs) {
        JsonNode stages = lab.api().currentScoring(study).path("stages");
        return IntStream.range(first, first + epochs)
                .mapToObj(epoch -> stages.get(epoch).asText())
                .toList();
    }

    private static int firstRunOf(JsonNode scoring, String stage, int epochs) {
        JsonNode stages = scoring.path("stages");
        return IntStream.range(0, stages.size() - epochs)
                .filter(first -> IntStream.range(first, first + epochs)
                        .allMatch(at -> stages.get(at).asText().equals(stage)))
                .findFirst()
                .orElseThrow();
    }

    private static String minutes(double value) {
        return oneDecimal(value) + " min";
    }

    private static String oneDecimal(double value) {
        return String.format(Locale.ROOT, "%.1f", value);
    }
}
