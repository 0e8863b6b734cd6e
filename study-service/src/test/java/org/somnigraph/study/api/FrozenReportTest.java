package org.somnigraph.study.api;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.test.junit.QuarkusTest;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDResources;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.somnigraph.report.ExportFormat;

/**
 * Random work on a study, with the exports of every signed revision fetched again as it goes on. Each stays the same
 * bytes, but for one change when a later revision is signed; and that change is the mark alone.
 */
@QuarkusTest
class FrozenReportTest {
    private static final int STEPS = 40;
    private static final List<ExportFormat> FORMATS = List.of(ExportFormat.values());
    private static final List<String> STAGES = List.of("W", "N1", "N2", "N3", "R");

    private enum Step {
        EDIT,
        LIGHTS,
        EVENT,
        VIEW,
        IMPORT,
        RESTAGE,
        SELECT,
        SIGN,
        REOPEN,
        SUBJECT,
        SITE,
        PERSON
    }

    private record Report(JsonNode scoring, Map<ExportFormat, Client.Reply> files) {}

    private final List<Report> reports = new ArrayList<>();
    private Random random;
    private Signing night;
    private String username;
    private Client scorer;

    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    void theExportsOfASignedRevisionNeverChangeButForBeingSuperseded(long seed) throws IOException {
        random = new Random(seed);
        night = Signing.staged("S-0");
        username = night.lab().person("SCORER");
        scorer = Lab.browser(username);
        Set<Step> tookEffect = EnumSet.noneOf(Step.class);
        List<Step> steps = new ArrayList<>();

        while (steps.size() < STEPS || tookEffect.size() < Step.values().length || reports.size() < 3) {
            Step step = Step.values()[random.nextInt(Step.values().length)];
            steps.add(step);
            assertThat(steps).as("every step should take effect sooner").hasSizeLessThan(10 * STEPS);
            Client.Reply reply = take(step, steps.size());
            assertThat(reply.status()).as("%s: %s", steps, reply.text()).isIn(200, 201, 202, 204, 409);
            if (reply.status() == 409) {
                continue;
            }
            if (!reports.isEmpty()) {
                tookEffect.add(step);
            }
            if (step == Step.SIGN) {
                supersedeTheLastBy(reply.json());
            }
            for (Report report : reports) {
                assertUnchanged(report, List.of(ExportFormat.JSON, any(FORMATS)), steps);
            }
            JsonNode current = night.current();
            if (!current.path("signedAt").isNull()) {
                assertThat(current.path("id"))
                        .as("after %s", steps)
                        .isEqualTo(last().scoring().path("id"));
            }
        }
        reports.forEach(report -> assertUnchanged(report, FORMATS, steps));
    }

    private void assertUnchanged(Report report, List<ExportFormat> formats, List<Step> steps) {
        for (ExportFormat format : formats) {
            Client.Reply was = report.files().get(format);
            Client.Reply now = night.export(report.scoring(), format.key());
            assertThat(now.bytes()).as("%s after %s", format, steps).isEqualTo(was.bytes());
            assertThat(nameOf(now)).isEqualTo(nameOf(was));
        }
    }

    private Client.Reply take(Step step, int turn) throws IOException {
        JsonNode current = night.current();
        String path = night.path(current);
        JsonNode version = current.path("version");
        return switch (step) {
            case EDIT -> night.editCurrent(current, random.nextInt(Lab.EPOCHS), any(STAGES));
            case LIGHTS ->
                scorer.json("PATCH", path, "{'version': %s, 'lights': {'offEpoch': %d}}", version, random.nextInt(20));
            case EVENT ->
                scorer.json(
                        "PATCH",
                        path,
                        "{'version': %s, 'events': {'add': [{'kind': 'hypopnoea', 'onset': %d, 'duration': 12}]}}",
                        version,
                        random.nextInt(1700));
            case VIEW -> scorer.json("POST", path + "/views", "{'epochs': [%d]}", random.nextInt(Lab.EPOCHS));
            case IMPORT -> scorer.get(night.path(night.importAll(any(STAGES))));
            case RESTAGE -> {
                night.restage(current.path("signedAt").isNull() ? "STAGED" : "SIGNED");
                yield scorer.get(night.study());
            }
            case SELECT -> {
                JsonNode all = scorer.get(night.study() + "/scorings").ok().path("items");
                yield night.post(all.get(random.nextInt(all.size())), "select");
            }
            case SIGN -> scorer.json("POST", path + "/sign", "{'version': %s, 'reason': 'Turn %d'}", version, turn);
            case REOPEN -> night.post(current, "reopen");
            case SUBJECT -> scorer.json("PATCH", night.study(), "{'subject': 'S-%d'}", turn);
            case SITE -> {
                night.useLogo(Signing.logo(turn)).ok();
                yield night.changeSite("{'name': 'Lab %d', 'letterhead': ['%<d Example Road']}", turn);
            }
            case PERSON ->
                Platform.admin()
                        .json("PATCH", "people/" + username, "{'name': 'Scorer %d', 'credentials': 'C%<d'}", turn);
        };
    }

    private void supersedeTheLastBy(JsonNode signed) throws IOException {
        if (!reports.isEmpty()) {
            Report before = last();
            Report after = fetch(before.scoring());
            for (ExportFormat format : FORMATS) {
                Client.Reply was = before.files().get(format);
                Client.Reply now = after.files().get(format);
                assertThat(nameOf(now))
                        .isEqualTo(nameOf(was).replace(format.fileSuffix(), "-superseded" + format.fileSuffix()));
                assertThat(withoutStanding(format, now)).as(format.key()).isEqualTo(withoutStanding(format, was));
            }
            assertThat(Signing.textOf(after.files().get(ExportFormat.PDF)))
                    .contains("Superseded by " + signed.path("label").asText());
            assertThat(after.files().get(ExportFormat.FHIR).json().findValuesAsText("status"))
                    .containsOnly("entered-in-error");
            reports.set(reports.size() - 1, after);
        }
        reports.add(fetch(signed));
    }

    private static String withoutStanding(ExportFormat format, Client.Reply file) throws IOException {
        return switch (format) {
            case JSON ->
                ((ObjectNode) file.json())
                        .without(List.of("status", "supersededBy"))
                        .toString();
            case FHIR ->
                file.text()
                        .replaceAll("\"status\" ?: ?\"[a-z-]+\"", "")
                        .replaceAll("Superseded by .*? Do not use this report\\.\\\\n", "");
            case PDF ->
                Signing.textOf(file)
                                .replaceAll("Superseded by .*\\R", "")
                                .replaceFirst("(Sleep (?:staging|study) report) .*", "$1")
                        + logoWidths(file);
            default -> new String(file.bytes(), ISO_8859_1);
        };
    }

    private static List<Integer> logoWidths(Client.Reply pdf) throws IOException {
        try (PDDocument document = Loader.loadPDF(pdf.bytes())) {
            PDResources resources = document.getPage(0).getResources();
            List<Integer> widths = new ArrayList<>();
            for (COSName name : resources.getXObjectNames()) {
                widths.add(((PDImageXObject) resources.getXObject(name)).getWidth());
            }
            return widths;
        }
    }

    private Report fetch(JsonNode scoring) {
        Map<ExportFormat, Client.Reply> files = new EnumMap<>(ExportFormat.class);
        for (ExportFormat format : FORMATS) {
            files.put(format, night.export(scoring, format.key()));
        }
        return new Report(scoring, files);
    }

    private Report last() {
        return reports.get(reports.size() - 1);
    }

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static String nameOf(Client.Reply file) {
        return String.valueOf(file.header("Content-Disposition"));
    }
}
