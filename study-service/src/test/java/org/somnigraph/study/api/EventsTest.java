package org.somnigraph.study.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.somnigraph.faults.Fault;
import org.somnigraph.sample.SyntheticNight;
import org.somnigraph.study.api.Client.Part;
import org.somnigraph.study.peers.PickedLabels;

@QuarkusTest
class EventsTest {
    private static final String APNOEA = "{'kind': 'obstructive-apnoea', 'onset': 100.5, 'duration': 20.0}";
    private static final String AROUSAL = "{'kind': 'arousal', 'onset': 121.0, 'duration': 4.0, 'channel': 'C4-M1'}";

    private final Lab lab = Lab.open();

    @Test
    void aStudyWithNoEventsHasTheStatisticsOfItsStagesAlone() {
        String study = lab.staged(1);

        assertThat(statistics(study)).isEqualTo(current(study).path("statistics"));
        assertThat(current(study).path("scored")).isEmpty();
        assertThat(current(study).at("/events/0/text").asText())
                .as("an annotation that is no event")
                .isEqualTo("Synthetic night");
    }

    @Test
    void anEventIsAnEditLikeAnyOther() {
        String study = asleep();
        JsonNode before = current(study);

        JsonNode marked = edit(study, "'events': {'add': [%s, %s]}".formatted(APNOEA, AROUSAL))
                .ok();

        assertThat(marked.path("events")).isEqualTo(json("[%s, %s]".formatted(APNOEA, AROUSAL)));
        assertThat(statistics(study).path("ahi").asDouble()).isEqualTo(2);
        assertThat(statistics(study).path("plmIndex").isNull()).isTrue();
        lab.scorer()
                .json("PATCH", study + "/scorings/current", "{'version': %s, 'periods': []}", before.path("version"))
                .refused(Fault.EDIT_CONFLICT);
        JsonNode history = lab.reader().get(study + "/scorings/current/edits").ok();
        assertThat(history.at("/items/0/events").isNull()).isTrue();
        assertThat(history.at("/items/2/events/added")).isEqualTo(marked.path("events"));
        assertThat(lab.admin().get("audit").text()).contains("version " + marked.path("version"));

        JsonNode signed = lab.sign(study);
        edit(study, "'events': {'remove': [%s]}".formatted(APNOEA)).refused(Fault.SCORING_SIGNED);
        assertThat(lab.scorer().post(study + "/scorings/current/reopen").ok().path("events"))
                .isEqualTo(signed.path("events"));
    }

    @Test
    void takingBackTheOnlyEventLeavesNoIndexUnlessTheScorerSaysThatThereWereNone() {
        String study = asleep();
        edit(study, "'events': {'add': [%s, %s]}".formatted(APNOEA, AROUSAL)).ok();

        edit(study, "'events': {'remove': [%s]}".formatted(APNOEA)).ok();
        assertThat(statistics(study).path("ahi").isNull()).isTrue();

        edit(study, "'events': {'scored': ['breathing']}").ok();
        assertThat(statistics(study).path("ahi")).hasToString("0.0");
        assertThat(statistics(study).path("arousalIndex").asDouble()).isEqualTo(2);
    }

    @Test
    void aWrongEditIsRefusedWholeWithItsCause() {
        String study = lab.staged(1);
        JsonNode before = current(study);
        String nap = "{'name': '%s', 'purpose': 'nap', 'lightsOffSeconds': %d, 'lightsOnSeconds': %d}";

        Map.of(
                        "'events': {'add': [{'kind': 'arousal', 'onset': 1799, 'duration': 5}]}",
                        "outside the recording",
                        "'events': {'add': [{'kind': 'arousal', 'onset': 10, 'duration': -5}]}",
                        "0 s or more",
                        "'events': {'add': [{'kind': 'sneeze', 'onset': 10, 'duration': 5}]}",
                        "sneeze",
                        "'events': {'add': [{'kind': 'arousal', 'duration': 5}]}",
                        "onset",
                        "'events': {'remove': [" + APNOEA + "]}",
                        "no obstructive-apnoea at 100.5 s",
                        "'events': {'scored': ['apnoeas']}",
                        "apnoeas",
                        "'periods': [%s, %s]".formatted(nap.formatted("a", 0, 600), nap.formatted("b", 300, 900)),
                        "overlap",
                        "'positionCodes': {'1': 'sideways'}",
                        "sideways",
                        "'positionCodes': {'one': 'supine'}",
                        "positionCodes",
                        "'positionCodes': {'1': null}",
                        "positionCodes")
                .forEach((change, cause) -> assertThat(edit(study, "'epochs': [{'epoch': 0, 'stage': 'R'}], " + change)
                                .refused(Fault.INVALID_REQUEST))
                        .contains(cause));

        assertThat(current(study)).isEqualTo(before);
    }

    @Test
    void aFileTakesThePlaceOfTheGroupsThatItScored() {
        String study = asleep();
        JsonNode before = edit(study, "'events': {'add': [%s, %s]}".formatted(APNOEA, AROUSAL))
                .ok();
        Part file = Part.file("events.csv", """
                onset,duration,event
                300,15,Hypopnea
                400,12,Unsure
                500,11,Central Apnea
                9000,15,Hypopnea
                """.getBytes(UTF_8));
        String route = study + "/scorings/current/events";

        JsonNode read = lab.scorer().post(route, file).ok();
        assertThat(read.at("/read/events").findValuesAsText("kind"))
                .containsExactly("hypopnoea", "note", "central-apnoea");
        assertThat(read.path("warnings").toString()).containsIgnoringCase("line 5");
        assertThat(current(study)).isEqualTo(before);

        Part version = Part.text("version", before.path("version").asText());
        JsonNode taken = lab.scorer()
                .post(route, file, version, Part.text("eventNames", "Unsure=hypopnoea"))
                .ok();
        assertThat(taken.at("/scoring/events").findValuesAsText("kind"))
                .containsExactly("arousal", "hypopnoea", "hypopnoea", "central-apnoea");
        lab.scorer().post(route, file, version).refused(Fault.EDIT_CONFLICT);
        assertThat(lab.scorer()
                        .post(route, Part.file("stages.txt", "W\n".repeat(60).getBytes(UTF_8)))
                        .refused(Fault.MALFORMED_HYPNOGRAM))
                .contains("no events");
    }

    @Test
    void aUcdNightWithItsExpertsStagesAndEventsHasTheDatabasesAhi() throws IOException {
        Path data = Path.of(Objects.toString(System.getenv("SOMNIGRAPH_DATA"), "no-data"));
        assumeTrue(Files.exists(data.resolve("events/ucd")), "SOMNIGRAPH_DATA does not hold events/ucd");
        String study = lab.upload(Files.readAllBytes(data.resolve("night/ucddb018.edf")));
        lab.settled(study, "STAGED");
        Part stages = Part.file("stages.txt", Files.readAllBytes(data.resolve("events/ucd/ucddb018_stage.txt")));
        Part list = Part.file("list.txt", Files.readAllBytes(data.resolve("events/ucd/ucddb018_respevt.txt")));
        JsonNode imported = lab.scorer()
                .post(study + "/scorings", stages, Part.text("coding", "ucd"))
                .ok();
        new Signing(lab, study).post(imported, "select").ok();

        // This copy of the recording has another start than the list.
        lab.scorer()
                .post(study + "/scorings/current/events?start=23:49:02&version=" + imported.path("version"), list)
                .ok();

        assertThat(statistics(study).path("ahi").asDouble()).isCloseTo(1.94, within(0.01));
    }

    @Test
    void eachExportThatCanBeImportedBringsItsEventsBack() {
        String study = asleep();
        JsonNode marked = edit(study, """
                'events': {'add': [%s, %s, {'kind': 'spo2-artefact', 'onset': 9, 'duration': 9},
                                   {'kind': 'note', 'onset': 5, 'duration': 0, 'text': '=1+1 <b>'}], 'scored': ['rera']},
                'periods': [{'name': 'CPAP', 'purpose': 'treatment', 'lightsOffSeconds': 900, 'lightsOnSeconds': 1800}]
                """.formatted(APNOEA, AROUSAL)).ok();

        for (String format : List.of("json", "edf", "nsrr-xml", "bids")) {
            byte[] file = lab.reader().get(study + "/exports/" + format).is(200).bytes();
            JsonNode imported = lab.scorer()
                    .post(study + "/scorings", Part.file("scoring", file))
                    .ok();
            for (String field : List.of("events", "scored", "periods")) {
                assertThat(imported.path(field)).as(format).isEqualTo(marked.path(field));
            }
            JsonNode agreement = lab.reader()
                    .get(study + "/agreement?reference=" + imported.path("id").asText())
                    .ok();
            assertThat(agreement.at("/events/groups/breathing/f1").asDouble()).isOne();
        }
    }

    @Test
    void aRecordingBringsItsEventsAndItsOximetry() throws IOException, SQLException {
        String study = withBreathing();
        JsonNode detected = lab.reader().get(study + "/detection").ok();
        JsonNode trends = lab.reader().get(study + "/trends").ok();

        assertThat(Lab.texts(current(study).path("scored"))).contains("breathing", "arousal");
        assertThat(Lab.texts(detected.path("searched"))).containsExactly("desaturation", "spindle", "slow-wave");
        assertThat(detected.path("slowWaveShares")).hasSize(Lab.EPOCHS);
        assertThat(trends.path("spo2")).hasSize(1800);
        assertThat(statistics(study).path("odi3").asDouble()).isPositive();
        assertThat(lab.reader().get(study).ok().path("signals").findValuesAsText("sensor"))
                .contains("eeg", "spo2", "effort");

        JsonNode figures = statistics(study);
        JsonNode signed = lab.sign(study);
        assertThat(statistics(study)).isEqualTo(figures);
        assertThat(Signing.textOf(new Signing(lab, study).export(signed, "pdf")))
                .contains(
                        "Sleep study report", "Apnoeas and hypopnoeas (AHI)", "Lowest SpO2", "detected automatically");
        assertThat(Platform.sql("select count(*) from detection where site_id = '" + lab.id() + "'"))
                .containsExactly("1");
        lab.admin().delete(study).is(204);
    }

    @Test
    void aReportThatWasSignedWithoutOximetryNeverGainsAny() throws IOException, SQLException {
        String study = withBreathing();
        edit(study, "'events': {'remove': %s}".formatted(current(study).path("events")))
                .ok();
        JsonNode signed = lab.sign(study);
        // As an earlier release would have left it.
        Platform.sql("""
                set session_replication_role = replica;
                update signature set detection_id = null, figures = null where site_id = '%s'""".formatted(lab.id()));

        assertThat(statistics(study)).isEqualTo(signed.path("statistics"));
        assertThat(Signing.textOf(new Signing(lab, study).export(signed, "pdf")))
                .doesNotContain("SpO2");
    }

    @Test
    void aReportSaysWhyItHasNoOximetry() throws IOException, SQLException {
        String study = withBreathing();
        byte[] picks = new PickedLabels(Map.of("eeg", "Gone"), Map.of()).toBytes();
        Platform.sql("update study set picks = '\\x%s' where site_id = '%s'"
                .formatted(HexFormat.of().formatHex(picks), lab.id()));

        assertThat(statistics(study).path("odi3").isNull()).isTrue();
        assertThat(statistics(study).path("warnings").toString()).contains("could not be read", "Gone");
        assertThat(Signing.textOf(new Signing(lab, study).export(lab.sign(study), "pdf")))
                .contains("SpO2, pulse and position could not be read", "(AHI)");
    }

    @Test
    void aJobDetectsForAStudyThatNobodyOpens() throws SQLException {
        String id = BlindRound.idOf(lab.staged(1));
        Platform.sql(
                "update detection_job set execution_time = now(), priority = 1 where task_instance like '" + id + "%'");

        Platform.await(
                "the detection",
                () -> !Platform.sql("select 1 from detection where study_id = '" + id + "'")
                        .isEmpty());
    }

    @Test
    void periodsGiveASplitNightItsColumns() {
        String study = asleep();
        edit(study, """
                'events': {'add': [%s]},
                'periods': [{'name': 'On CPAP', 'purpose': 'treatment', 'lightsOffSeconds': 900, 'lightsOnSeconds': 1800},
                            {'name': 'Before', 'purpose': 'diagnostic', 'lightsOffSeconds': 0, 'lightsOnSeconds': 900}]
                """.formatted(APNOEA)).ok();

        assertThat(statistics(study).path("periods"))
                .extracting(period -> period.path("name").asText() + " " + period.at("/events/ahi"))
                .containsExactly("Before 4.0", "On CPAP 0.0");
    }

    @Test
    void aRoundComparesTheEventsThatItsScorersMarkBlind() throws IOException {
        String study = withBreathing();
        String reference = lab.person("SCORER");
        String scorer = lab.person("SCORER");
        JsonNode opened = lab.admin()
                .json("POST", lab.path("rounds"), """
                {'name': 'Events', 'reference': '%s', 'scorers': ['%s'], 'eventGroups': ['breathing', 'arousal'],
                 'stretches': [{'study': '%s', 'firstEpoch': 10, 'epochs': 20}]}""", reference, scorer, BlindRound.idOf(study))
                .ok();
        BlindRound round = new BlindRound("rounds/" + opened.path("id").asText(), List.of(study));
        Client first = Lab.browser(reference);
        Client second = Lab.browser(scorer);

        markBlind(first, round, "hypopnoea", 310, true).is(204);
        markBlind(first, round, "hypopnoea", 610, true).is(204);
        markBlind(second, round, "hypopnoea", 312, true).is(204);
        markBlind(second, round, "arousal", 400, true).is(204);
        markBlind(second, round, "arousal", 400, false).is(204);
        assertThat(markBlind(second, round, "hypopnoea", 100, true).refused(Fault.INVALID_REQUEST))
                .contains("not in the round");
        assertThat(markBlind(second, round, "snore", 400, true).refused(Fault.INVALID_REQUEST))
                .contains("snore");
        assertThat(second.get(round.path() + "/staging")
                        .ok()
                        .at("/items/0/events")
                        .findValuesAsText("onset"))
                .containsExactly("312.0");
        round.submit(first, "N2");
        round.submit(second, "N2");

        JsonNode groups = second.get(round.path() + "/results").ok().at("/scorers/0/eventAgreement/groups");
        assertThat(groups.at("/breathing/sensitivity").asDouble()).isEqualTo(0.5);
        assertThat(groups.at("/arousal/epochsAgreed").asInt()).isEqualTo(20);
        assertThat(Signing.textOf(second.get(round.path() + "/report.pdf")))
                .contains("Apnoeas and hypopnoeas 2 1 1 0.67 19 of 20");
    }

    private static Client.Reply markBlind(Client scorer, BlindRound round, String kind, int onset, boolean marked) {
        return scorer.json(
                "PATCH",
                round.path() + "/staging",
                """
                {'epochs': [], 'events': [{'study': '%s', 'event': {'kind': '%s', 'onset': %d, 'duration': 12}, 'marked': %s}]}""",
                BlindRound.idOf(round.studies().get(0)),
                kind,
                onset,
                marked);
    }

    /** Half an hour of N2, in which one event is an index of 2. */
    private String asleep() {
        String study = lab.staged(1);
        lab.score(study, "N2");
        edit(study, "'events': {'remove': %s}".formatted(current(study).path("events")))
                .ok();
        return study;
    }

    private String withBreathing() throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        SyntheticNight.DEFAULT.withHours(0.5).withEvents().writeRecording(file);
        String study = lab.upload(file.toByteArray());
        lab.settled(study, "STAGED");
        return study;
    }

    private Client.Reply edit(String study, String change) {
        return lab.scorer()
                .json(
                        "PATCH",
                        study + "/scorings/current",
                        "{'version': %s, %s}",
                        current(study).path("version"),
                        change.replace('\'', '"'));
    }

    private JsonNode current(String study) {
        return lab.reader().get(study + "/scorings/current").ok();
    }

    private JsonNode statistics(String study) {
        return lab.reader().get(study + "/statistics").ok();
    }

    private static JsonNode json(String quoted) {
        try {
            return Client.JSON.readTree(quoted.replace('\'', '"'));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
