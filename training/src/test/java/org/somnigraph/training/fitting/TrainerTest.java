package org.somnigraph.training.fitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.somnigraph.training.MadeData;
import org.somnigraph.training.data.DataSet;
import org.somnigraph.training.data.InputPlan;
import org.somnigraph.training.data.Night;
import org.somnigraph.training.export.OnnxExport;
import org.somnigraph.training.presets.Presets;
import org.somnigraph.training.progress.Progress;
import org.somnigraph.training.tensor.Weights;

class TrainerTest {
    private static final InputPlan PLAN = InputPlan.of(Presets.named("nightgraph")
            .with(Map.of("members", "2", "passes", "3", "batch", "4", "run", "32", "hidden", "12", "keep", "best")));

    private static List<Night> nights;
    private static byte[] unbroken;

    @TempDir
    private Path checkpoints;

    @BeforeAll
    static void trainOnce(@TempDir Path folder) throws IOException {
        nights = DataSet.in(MadeData.tables(folder.resolve("data"), 4)).load(PLAN, folder.resolve("cache"), line -> {});
        unbroken = train(1, folder.resolve("checkpoints"), line -> {});
    }

    @Test
    void theSameSeedGivesTheSameModelAndAnotherSeedDoesNot() {
        assertThat(train(1, checkpoints, line -> {})).isEqualTo(unbroken);
        assertThat(train(2, checkpoints, line -> {})).isNotEqualTo(unbroken);
    }

    @Test
    void anInterruptedRunResumesAndEndsAsAnUnbrokenOneDoes() {
        interruptAfter("member 2/2, pass 1/3");
        List<String> lines = new ArrayList<>();

        assertThat(train(1, checkpoints, lines::add)).isEqualTo(unbroken);
        assertThat(lines).filteredOn(line -> line.contains("loss")).hasSize(2);
    }

    @Test
    void aDamagedCheckpointIsNotUsed() throws IOException {
        interruptAfter("member 1/2, pass 2/3");
        try (Stream<Path> files = Files.list(checkpoints)) {
            Path file = files.findFirst().orElseThrow();
            byte[] bytes = Files.readAllBytes(file);
            bytes[bytes.length - 20] ^= 1;
            Files.write(file, bytes);
        }

        assertThat(train(1, checkpoints, line -> {})).isEqualTo(unbroken);
    }

    @Test
    void noSubjectIsBothTrainedAndValidatedOn() {
        List<Night> twice = Stream.concat(nights.stream(), nights.stream()).toList();

        Split split = Split.of(twice, 0.25, 3);

        assertThat(split.validation()).hasSize(2);
        assertThat(Split.subjects(split.training()))
                .hasSize(3)
                .doesNotContainAnyElementsOf(Split.subjects(split.validation()));
    }

    @Test
    void theTemperatureMakesConfidenceMatchAccuracyAndTheThresholdFlagsTheDoubtful() {
        // 80 epochs are right 9 times in 10, and 20 are right 11 times in all; the logits are twice as sure as that.
        byte[] stages = new byte[100];
        float[] logits = new float[500];
        for (int epoch = 0; epoch < 100; epoch++) {
            boolean sure = epoch < 80;
            stages[epoch] = (byte) (sure ? (epoch % 10 == 0 ? 1 : 0) : (epoch < 89 ? 1 : 0));
            logits[5 * epoch] = (float) (2 * Math.log(4 * (sure ? 9 : 11 / 9.0)));
        }

        Calibration calibration = Calibration.fit(
                List.of(new Night("a", stages, new TreeMap<>(), List.of(), new float[0])), List.of(logits));

        assertThat(calibration.temperature()).isCloseTo(2, within(0.01));
        assertThat(calibration.reviewBelow()).isCloseTo(0.9, within(0.002));
    }

    private void interruptAfter(String pass) {
        assertThatThrownBy(() -> train(1, checkpoints, line -> {
                    if (line.startsWith(pass)) {
                        throw new CancellationException();
                    }
                }))
                .isInstanceOf(CancellationException.class);
    }

    private static byte[] train(long seed, Path checkpoints, Progress progress) {
        Trainer trainer = new Trainer(PLAN, new Trainer.Options(seed, Weights.NONE, checkpoints, false));
        return OnnxExport.of(trainer.fit(trainer.split(nights), progress));
    }
}
