package org.somnigraph.edf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;

/** Other readers' test files, with the values that those readers' own tests assert. */
@EnabledIfEnvironmentVariable(named = "SOMNIGRAPH_DATA", matches = ".+", disabledReason = "SOMNIGRAPH_DATA is not set")
class RealRecordingsTest {
    @Test
    void everyFileReadsToItsLastSample() throws IOException {
        List<Path> paths;
        try (Stream<Path> all = Files.walk(data("edf"))) {
            paths = all.filter(path -> path.toString().matches(".*\\.[eb]df")).toList();
        }
        assertThat(paths).hasSizeGreaterThan(20);
        for (Path path : paths) {
            try (EdfFile file = EdfFile.open(path)) {
                assertThat(file.allWarnings()).as("%s", path).noneMatch(warning -> warning.contains("Malformed"));
                for (Signal signal : file.signals()) {
                    assertThat(summary(file, signal.index()).getCount())
                            .as("%s, %s", path, signal.label())
                            .isEqualTo(file.sampleCount(signal.index()));
                }
            }
        }
    }

    @Test
    void theDiscontinuousFileHasItsGapsAndItsEcg() {
        try (EdfFile file = EdfFile.open(data("edf/edfReader/edfPlusD.edf"))) {
            assertThat(file.gaps())
                    .containsExactly(new Gap(1, 1), new Gap(3, 1), new Gap(10, 2), new Gap(13, 2), new Gap(16, 3));
            Signal ecg = file.signals().stream()
                    .filter(signal -> signal.label().equals("ECG"))
                    .findFirst()
                    .orElseThrow();
            DoubleSummaryStatistics values = summary(file, ecg.index());
            assertThat(values.getMin()).isCloseTo(-17.319, within(1e-3));
            assertThat(values.getMax()).isCloseTo(61.4786, within(1e-4));
            assertThat(values.getAverage()).isCloseTo(0.0205997, within(1e-6));
        }
    }

    @Test
    void twoAnnotationSignalsAreMerged() {
        try (EdfFile file = EdfFile.open(data("edf/edfReader/edfAnnonC.edf"))) {
            assertThat(file.start()).contains(LocalDateTime.parse("2000-01-01T14:15:16.7"));
            assertThat(file.annotations())
                    .startsWith(new Annotation(0.049, null, "Test1"), new Annotation(0.1, null, "Test2"));
        }
    }

    @Test
    void theSubSecondFileHasItsStartInvertedRangeAndChineseText() {
        try (EdfFile file = EdfFile.open(data("edf/pyedflib/test_utf8.edf"))) {
            assertThat(file.start().orElseThrow().truncatedTo(ChronoUnit.MICROS))
                    .isEqualTo("2020-01-24T04:05:56.394531");
            assertThat(file.signals().get(0).physicalMinimum()).isEqualTo(8711);
            assertThat(file.annotations()).anyMatch(one -> one.text().matches("\\p{IsHan}+.*"));
        }
    }

    @Test
    void unusualShapesAreKept() {
        try (EdfFile nox = EdfFile.open(data("edf/rsleep/subject1.edf"));
                EdfFile many = EdfFile.open(data("edf/mne-python/test.edf"));
                EdfFile uneven = EdfFile.open(data("edf/mne-python/test_uneven_samp.edf"));
                EdfFile fractional = EdfFile.open(data("edf/pyedflib/test_generator_datarec_generator_2.bdf"));
                EdfFile undated = EdfFile.open(data("edf/edfize/invalid-date.edf"))) {
            assertThat(nox.signals()).hasSize(89).anyMatch(signal -> signal.microvoltsPerUnit() == 1e6);
            assertThat(many.signals()).hasSize(139);
            assertThat(uneven.signals()).extracting(Signal::rateHz).containsExactly(100.0, 12.8);
            assertThat(fractional.signals()).extracting(Signal::rateHz).contains(487.5);
            assertThat(undated.start()).isEmpty();
            assertThat(undated.durationSeconds()).isZero();
        }
    }

    @Test
    void theClinicalClipKeepsItsSignalsDespiteItsLastRecord() {
        try (EdfFile file = EdfFile.open(data("night/aasm-clip.edf"))) {
            assertThat(file.signals()).hasSize(10);
            assertThat(file.durationSeconds()).isEqualTo(1501);
            assertThat(file.allWarnings()).anyMatch(warning -> warning.contains("Malformed"));
        }
    }

    private static DoubleSummaryStatistics summary(EdfFile file, int signal) {
        float[] values = file.read(new int[] {signal}, 0, file.durationSeconds())[0];
        return IntStream.range(0, values.length)
                .mapToDouble(i -> values[i])
                .filter(Double::isFinite)
                .summaryStatistics();
    }

    private static Path data(String name) {
        return Path.of(System.getenv("SOMNIGRAPH_DATA"), name);
    }
}
