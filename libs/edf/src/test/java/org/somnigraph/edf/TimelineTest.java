package org.somnigraph.edf;

import static java.lang.Float.NaN;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class TimelineTest {
    @Test
    void recordsArePlacedByTheirOnsets() {
        EdfFile file = Specimen.edf().discontinuous("+0", "+2.5", "+3.5").open();

        assertThat(file.gaps()).containsExactly(new Gap(1, 1.5));
        assertThat(file.durationSeconds()).isEqualTo(4.5);
        assertThat(file.sampleCount(1)).isEqualTo(6);
        assertThat(file.read(new int[] {1}, -0.5, 5)[0])
                .containsExactly(NaN, 0, -1, NaN, NaN, NaN, -2, -3, -4, -5, NaN);
        assertThat(file.read(new int[] {1}, 1.5, 3)[0]).containsExactly(NaN, NaN, -2);
        assertThat(file.warnings()).singleElement().asString().contains("1 gap, 1.5 s");
    }

    @Test
    void aDiscontinuousFileWithOnlyRoundedOnsetsHasNoGap() {
        EdfFile file = Specimen.edf().discontinuous("+0", "+1.004", "+1.996").open();

        assertThat(file.gaps()).isEmpty();
        assertThat(file.durationSeconds()).isEqualTo(3);
        assertThat(file.warnings()).isEmpty();
    }

    @Test
    void aMissingOverlappingOrStrayOnsetLosesNoSamples() {
        for (String onset : List.of("nonsense", "+0.2", "+90000")) {
            EdfFile file = Specimen.edf().discontinuous("+0", onset, "+2").open();

            assertThat(file.read(new int[] {1}, 0, 3)[0]).containsExactly(0, -1, -2, -3, -4, -5);
            assertThat(file.warnings()).singleElement().asString().contains("stray onset");
        }
    }

    @Test
    void aContinuousFileWhoseOnsetsJumpIsReported() {
        EdfFile file = Specimen.edf().annotations(2, "+60||").open();

        assertThat(file.durationSeconds()).isEqualTo(3);
        assertThat(file.warnings()).singleElement().asString().contains("marked continuous", "60 s");
    }

    @Test
    void aSubSecondStartShiftsTheAnnotations() {
        EdfFile file = Specimen.edf()
                .discontinuous("+0.7", "+1.7||$+0.84|Spike", "+2.7")
                .open();

        assertThat(file.start()).contains(LocalDateTime.of(2024, 3, 2, 22, 30, 15, 700_000_000));
        assertThat(file.annotations()).containsExactly(new Annotation(0.14, null, "Spike"));
        assertThat(file.gaps()).isEmpty();
    }

    @Test
    void annotationsMayOverlapShareAStampAndLackADuration() {
        EdfFile file = Specimen.edf()
                .annotations(0, "+0||Lights off|$+1.5~2|Apnoea|Snore|")
                .annotations(2, "+2||$-1~9|+5|")
                .open();

        assertThat(file.annotations())
                .containsExactly(
                        new Annotation(-1, 9.0, "+5"),
                        new Annotation(0, null, "Lights off"),
                        new Annotation(1.5, 2.0, "Apnoea"),
                        new Annotation(1.5, 2.0, "Snore"));
        assertThat(file.allWarnings()).isEmpty();
    }

    @Test
    void aListWithoutItsClosingNulIsRead() {
        String toTheLastByte = "+1||$+1|" + "x".repeat(Specimen.ANNOTATION_BYTES - 9) + "|";
        EdfFile file = Specimen.edf()
                .annotations(0, "+0||+0.5|Run on|+0.75~1|Again|")
                .annotations(1, toTheLastByte)
                .open();

        assertThat(file.annotations()).extracting(Annotation::onsetSeconds).containsExactly(0.5, 0.75, 1.0);
        assertThat(file.allWarnings()).singleElement().asString().contains("closing NUL", "(3)");
    }

    @Test
    void latin1TextIsRead() {
        EdfFile file = Specimen.edf().annotations(1, "+1||$+1|\u00c9veil|").open();

        assertThat(file.annotations()).extracting(Annotation::text).containsExactly("Éveil");
        assertThat(file.allWarnings()).singleElement().asString().contains("Latin-1");
    }

    @Test
    void badAnnotationsCostNeitherTheGoodOnesNorTheSignals() {
        EdfFile file = Specimen.edf()
                .annotations(1, "+1||$junk$+1~-2|Backwards|$+1|Good|$+9~0|$+99|Late|")
                .open();

        assertThat(file.warnings()).isEmpty();
        assertThat(file.annotations()).extracting(Annotation::text).containsExactly("Good");
        assertThat(file.annotationsPastTheEnd()).extracting(Annotation::text).containsExactly("Late");
        assertThat(file.allWarnings()).hasSize(2).first().asString().contains("Malformed", "(3)");
        assertThat(file.read(new int[] {1}, 1, 2)[0]).containsExactly(-2, -3);
    }

    @Test
    void aFileMarkedPlusNeedsNoAnnotationSignal() {
        EdfFile file = Specimen.edf()
                .discontinuous()
                .with(SignalField.LABEL, 2, "Marker")
                .open();

        assertThat(file.signals()).hasSize(3);
        assertThat(file.annotations()).isEmpty();
        assertThat(file.warnings()).anyMatch(warning -> warning.contains("no annotation signal"));
    }

    @Test
    void aRecordLargerThanTheReadBufferIsReadInPieces() throws IOException {
        float[][] samples = new float[2][300_000];
        for (int i = 0; i < samples[1].length; i++) {
            samples[1][i] = i % 30_011;
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        EdfLayout layout = EdfLayout.edf()
                .recordSeconds(300)
                .signal("A", "uV", 1000, -32768, 32767)
                .signal("B", "uV", 1000, -32768, 32767);
        try (EdfWriter writer = new EdfWriter(layout, 1, out)) {
            writer.write(samples);
        }
        EdfFile file = EdfFile.open(ByteSource.of(out.toByteArray()));

        // Shared by threads, as a service shares it.
        assertThat(List.of(0, 1, 2, 3).parallelStream().map(thread -> file.read(new int[] {1}, 0, 300)[0]))
                .allMatch(read -> Arrays.equals(read, samples[1]));
    }
}
