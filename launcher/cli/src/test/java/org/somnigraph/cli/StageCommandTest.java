package org.somnigraph.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.somnigraph.edf.EdfLayout;
import org.somnigraph.edf.EdfWriter;
import org.somnigraph.model.BundledModels;
import org.somnigraph.model.Manifest;
import org.somnigraph.model.ModelPackage;
import org.somnigraph.report.ExportFormat;
import org.somnigraph.testkit.HungryOnnx;

class StageCommandTest {
    @TempDir
    Path folder;

    private JsonNode summary(String stem) throws IOException {
        return new ObjectMapper()
                .readTree(folder.resolve(stem + ".summary.json").toFile());
    }

    private Path sample(String name) {
        Run.of("sample", "--out", folder, "--name", name, "--hours", 0.25, "--rate", 100)
                .succeeds();
        return folder.resolve(name + ".edf");
    }

    private Path oneSignal(String label, int rateHz) throws IOException {
        Path file = folder.resolve(label + ".edf");
        float[] samples = new float[60 * rateHz];
        Random random = new Random(1);
        for (int i = 1; i < samples.length; i++) {
            samples[i] = (float) (0.9 * samples[i - 1] + 10 * random.nextGaussian());
        }
        try (OutputStream out = Files.newOutputStream(file);
                EdfWriter writer = new EdfWriter(EdfLayout.edf().signal(label, "uV", rateHz, -500, 500), 60, out)) {
            writer.write(new float[][] {samples});
        }
        return file;
    }

    @Test
    void aBatchStaysWithinItsMemoryOrSaysWhatToRaise() {
        HungryOnnx network = new HungryOnnx(600, 4, 3 << 20);
        byte[] onnx = network.toBytes();
        Path model = folder.resolve("hungry");
        ModelPackage.of(Manifest.parse(network.manifest("hungry", ModelPackage.sha256(onnx))), onnx, "")
                .writeFolder(model);
        Path first = sample("first");

        // A night takes 90 MiB.
        Run.of("stage", first, sample("second"), "--out", folder, "--model", model, "--memory", 100)
                .succeeds();
        assertThat(folder.resolve("second.hypnogram.csv")).exists();
        Run.of("stage", first, "--out", folder, "--model", model, "--memory", 80)
                .isRefusedWith("needs more than the 80 MiB that running models may take. Raise --memory");
    }

    @ParameterizedTest
    @CsvSource({"nightgraph, 0.81", "productgraphsleepnet, 0.70"})
    void aRealNightFromAnotherLabAgreesWithItsExpert(String model, double kappa) throws IOException {
        Run.of(
                        "stage",
                        Run.real("night/ucddb018.edf"),
                        "--out",
                        folder,
                        "--model",
                        model,
                        "--reference",
                        Run.real("night/ucddb018.txt"))
                .succeeds();

        List<String> rows = Files.readAllLines(folder.resolve("ucddb018.hypnogram.csv"));
        assertThat(rows).hasSize(1 + 822);
        assertThat(rows.get(0)).startsWith("epoch,onset_s,stage,confidence,p_W,p_N1,p_N2,p_N3,p_R");
        assertThat(summary("ucddb018").at("/agreement/kappa").asDouble()).isGreaterThanOrEqualTo(kappa);
    }

    @Test
    void aCommitteeTellsItsVotesAndWhatItsFlagsCatch() throws IOException {
        Path night = sample("night");

        Run run = Run.of(
                        "stage",
                        night,
                        "--out",
                        folder,
                        "--model=nightgraph@2.0.0",
                        "--model=bstt@1.1.0",
                        "--reference",
                        folder.resolve("night.txt"),
                        "--export=pdf,json,edf,fhir")
                .succeeds();

        JsonNode summary = summary("night");
        List<String> rows = Files.readAllLines(folder.resolve("night.hypnogram.csv"));
        JsonNode members = summary.at("/committee/members");
        List<Integer> disputed = IntStream.range(0, 30)
                .filter(epoch -> !members.at("/0/stages/" + epoch).equals(members.at("/1/stages/" + epoch)))
                .boxed()
                .toList();
        assertThat(run.out()).contains("by committee nightgraph@2.0.0+bstt@1.1.0 on", "the flags take");
        assertThat(members.findValuesAsText("name")).containsExactly("nightgraph", "bstt");
        assertThat(summary.at("/committee/disputedEpochs")).map(JsonNode::asInt).isEqualTo(disputed);
        assertThat(disputed).isNotEmpty().allMatch(epoch -> rows.get(1 + epoch).endsWith(",true"));
        assertThat(summary.at("/agreement/epochsFlagged").asDouble())
                .isEqualTo(summary.path("doubtfulEpochs").size() / 30.0);
        Run.of("stage", night, "--out", folder, "--model=bstt", "--model=bstt").isRefusedWith("named twice");
    }

    @ParameterizedTest
    @ValueSource(strings = {"nightgraph", "productgraphsleepnet", "graphsleepnet", "bstt", "hybridatt", "pearnet"})
    void everyModelStagesAClinicalMontageNamesItsSignalsAndExplainsItself(String model) throws IOException {
        Run.of("stage", Run.real("night/aasm-clip.edf"), "--out", folder, "--model", model, "--explain")
                .succeeds();

        JsonNode summary = summary("aasm-clip");
        assertThat(summary.at("/model/name").asText()).isEqualTo(model);
        assertThat(summary.get("epochs").asInt()).isEqualTo(50);
        assertThat(summary.get("channels").findValuesAsText("label")).startsWith("EEG F4");
        JsonNode explanation = new ObjectMapper()
                .readTree(folder.resolve("aasm-clip.explanations.json").toFile())
                .at("/explanations/0");
        assertThat(explanation.get("epochs")).hasSize(50);
        assertThat(explanation.get("stageMeans")).isNotEmpty();
    }

    @Test
    void eachBadFileIsNamedWithItsCauseAndTheBatchGoesOn() throws IOException {
        Path out = folder.resolve("results");

        Run run = Run.of(
                "stage",
                Files.writeString(folder.resolve("page.edf"), "<!DOCTYPE html><html>" + " ".repeat(400)),
                Files.createFile(folder.resolve("nothing.edf")),
                folder.resolve("absent.edf"),
                oneSignal("ECG", 200),
                oneSignal("C3-A2", 10),
                sample("good"),
                "--out",
                out);

        run.isRefusedWith(
                "page.edf: ", "not EDF", "nothing.edf: ", "empty", "absent.edf: ", "has no EEG", "10 Hz is too low");
        assertThat(run.out().lines()).singleElement().asString().contains("good.edf: 30 epochs");
        assertThat(out.toFile().list()).containsExactlyInAnyOrder("good.hypnogram.csv", "good.summary.json");
    }

    @Test
    void anUnclearChannelIsAskedForAndThenUsed() throws IOException {
        Path file = oneSignal("Ch1", 100);

        Run.of("stage", file, "--out", folder).isRefusedWith("Ch1", "--channel eeg=LABEL");
        Run.of("stage", file, "--out", folder, "--channel", "eeg=Ch2").isRefusedWith("\"Ch2\" was picked");
        Run.of("stage", file, "--out", folder, "--channel", "eeg=Ch1").succeeds();

        assertThat(summary("Ch1").at("/channels/0/label").asText()).isEqualTo("Ch1");
    }

    @Test
    void recordingsOfOneNameDoNotOverwriteEachOther() throws IOException {
        Path first = sample("night");
        Path second = Files.copy(
                oneSignal("C4", 100),
                Files.createDirectory(folder.resolve("other")).resolve("night.EDF"));

        Run run = Run.of("stage", first, second, "--out", folder).succeeds();

        assertThat(run.err()).contains("named night-2");
        assertThat(summary("night").get("epochs").asInt()).isEqualTo(30);
        assertThat(summary("night-2").get("epochs").asInt()).isEqualTo(2);
    }

    @Test
    void aPackageOfOnesOwnAndEveryExportWork() throws IOException {
        Path model = Files.write(
                folder.resolve("own.zip"), BundledModels.all().get(0).toZip());
        Path out = folder.resolve("results");

        Run.of(
                        "stage",
                        sample("s"),
                        "--out",
                        out,
                        "--model",
                        model,
                        "--export",
                        "json,edf,nsrr-xml,bids,fhir,pdf",
                        "--lights-off",
                        60)
                .succeeds();

        assertThat(out.toFile().listFiles()).hasSize(8).allMatch(file -> file.length() > 0);
        assertThat(Run.of("stats", out.resolve("s" + ExportFormat.EDF.fileSuffix()), "--json")
                        .json()
                        .get("trtMin")
                        .asDouble())
                .isEqualTo(14);
    }

    @Test
    void wrongArgumentsAreRefusedBeforeAnyWork() throws IOException {
        Path file = sample("s");

        Run.of("stage", file).isRefusedWith("--out");
        Run.of("stage", file, "--out", folder, "--model", "nope").isRefusedWith("no model \"nope\"", "nightgraph");
        Run.of("stage", file, "--out", folder, "--channel", "C3").isRefusedWith("ROLE=LABEL");
        Run.of("stage", file, "--out", folder, "--device", "tpu").isRefusedWith("auto, cuda or cpu");
        Run.of("stage", file, "--out", file).isRefusedWith("in the way");
        Run.of("frobnicate").isRefusedWith("frobnicate");
    }
}
