package org.somnigraph.hypnogram.imports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.somnigraph.hypnogram.imports.Samples.assertRefused;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.somnigraph.edf.EdfFile;
import org.somnigraph.faults.Fault;
import org.somnigraph.hypnogram.Stage;

@EnabledIfEnvironmentVariable(named = "SOMNIGRAPH_DATA", matches = ".+", disabledReason = "SOMNIGRAPH_DATA is not set")
class RealHypnogramsTest {
    /** The minutes were counted from each file's own labels with other tools. */
    @ParameterizedTest
    @CsvSource({
        "hypnograms/profusion.xml, , 30, 5.5, 199.5, 92.5, 60",
        "hypnograms/noxturnal-1.csv, , 30, 33, 233, 182, 124.5",
        "hypnograms/noxturnal-3.csv, , 30, 15.5, 223, 123, 97.5",
        "hypnograms/sub-1_task-Sleep_acq-psg_events.tsv, AASM, 30, 28.5, 199, 86, 43.5",
        "hypnograms/dodh-scorer-1.json, AASM, 30, 262.5, 219, 49, 9.5",
        "hypnograms/dodh-scorer-2.json, AASM, 30, 21, 337.5, 177.5, 43.5",
        "hypnograms/CHP040-15s.txt, RK, 15, 79.5, 162, 86, 52.25",
        "hypnograms/SC4001EC-Hypnogram.edf, , 30, 29, 125, 110, 62.5",
        "edf/edfio/SC4001EC-Hypnogram.bdf, , 30, 29, 125, 110, 62.5",
        "hypnograms/SC4002EC-Hypnogram.edf, , 30, 29.5, 186.5, 148.5, 107.5",
        "hypnograms/SC4441EC-Hypnogram.edf, , 30, 91.5, 202.5, 45.5, 50",
        "hypnograms/SC4441-second-scoring.edf, , 30, 81, 211.5, 0, 68.5",
        "night/ucddb018.txt, , 30, 29, 140, 68.5, 9.5"
    })
    void everyFileGivesItsMinutes(String name, Coding coding, int epoch, double n1, double n2, double n3, double rem) {
        ImportOptions options = ImportOptions.DEFAULT.withCoding(coding).withEpochSeconds(epoch);

        assertThat(HypnogramImporter.read(data(name), options)
                        .statistics()
                        .stageMin()
                        .values())
                .endsWith(n1, n2, n3, rem);
    }

    @ParameterizedTest
    @ValueSource(strings = {"dodh-scorer-1.json", "CHP040-15s.txt", "sub-1_task-Sleep_acq-psg_events.tsv"})
    void thoseInIntegersAskForTheirCoding(String name) {
        assertRefused(
                () -> HypnogramImporter.read(data("hypnograms/" + name), ImportOptions.DEFAULT),
                Fault.AMBIGUOUS_HYPNOGRAM,
                "--coding");
    }

    @Test
    void aSleepEdfHypnogramFitsItsRecording() {
        try (EdfFile recording = EdfFile.open(data("edf/edfio/short_psg.edf"))) {
            ImportedHypnogram read = HypnogramImporter.read(
                    data("hypnograms/SC4001EC-Hypnogram.edf"),
                    ImportOptions.DEFAULT.alignedTo(recording.start().orElseThrow(), recording.durationSeconds()));

            assertThat(read.hypnogram().stages()).hasSize(10).containsOnly(Stage.W);
            assertThat(read.warnings()).singleElement().asString().contains("past the end");
        }
    }

    private static Path data(String name) {
        return Path.of(System.getenv("SOMNIGRAPH_DATA"), name);
    }
}
