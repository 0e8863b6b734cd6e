package org.somnigraph.hypnogram.imports;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.somnigraph.hypnogram.imports.Samples.NIGHT;
import static org.somnigraph.hypnogram.imports.Samples.read;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.somnigraph.edf.Annotation;
import org.somnigraph.hypnogram.Hypnogram;
import org.somnigraph.hypnogram.Lights;

class FormatsTest {
    private static final String ALL = "org.somnigraph.hypnogram.imports.Samples#ALL";

    @Test
    void eachFormatIsKnownByItsContent() {
        List<ImportedHypnogram> read = Samples.ALL.stream().map(Samples::read).toList();

        assertThat(read)
                .extracting(ImportedHypnogram::format)
                .containsExactly(
                        "remlogic", "domino", "noxturnal", "bids", "profusion", "nsrr", "list", "table", "json");
        assertThat(read).extracting(ImportedHypnogram::hypnogram).containsOnly(NIGHT);
        assertThat(read).flatExtracting(ImportedHypnogram::warnings).isEmpty();
    }

    @ParameterizedTest
    @FieldSource(ALL)
    void theEncodingMakesNoDifference(String text) throws IOException {
        for (String name : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "windows-1252")) {
            for (String mark : name.startsWith("UTF") ? List.of("", "\ufeff") : List.of("")) {
                byte[] bytes = (mark + text).getBytes(Charset.forName(name));
                assertThat(HypnogramImporter.read(bytes, ImportOptions.DEFAULT).hypnogram())
                        .as(name)
                        .isEqualTo(NIGHT);
            }
        }
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(text.getBytes(UTF_8));
        }
        assertThat(HypnogramImporter.read(packed.toByteArray(), ImportOptions.DEFAULT)
                        .hypnogram())
                .isEqualTo(NIGHT);
    }

    @ParameterizedTest
    @FieldSource(ALL)
    void norDoLineEndingsLetterCaseEmptyRowsOrATitle(String text) {
        List<UnaryOperator<String>> changes = List.of(
                same -> same.replace("\n", "\r\n"),
                same -> same.replace("\n", "\r"),
                same -> same.replace("\n", "  \n\n"),
                same -> same.toLowerCase(Locale.ROOT),
                same -> same.startsWith("<?xml") ? same : same.toUpperCase(Locale.ROOT),
                same -> "Hypnogram of night 1, scored 2024-03-01\n\n" + same,
                same -> "Sleep stages\n" + same,
                same -> "# exported\n" + same.stripTrailing() + "\u001a");
        for (UnaryOperator<String> change : changes) {
            assertThat(read(change.apply(text)).hypnogram())
                    .as(change.apply(text))
                    .isEqualTo(NIGHT);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {";", "\t", ",", "|", " ; "})
    void norDoesTheSeparator(String separator) {
        for (String text : List.of(
                Samples.NOXTURNAL.replace(",", separator),
                Samples.CSV.replace(",", separator) + separator + separator + "\n",
                Samples.BIDS.replace("\t", separator),
                Samples.REMLOGIC.replace("\t", separator),
                Samples.DOMINO.replace(",000; ", ".000" + separator))) {
            assertThat(read(text).hypnogram()).as(text).isEqualTo(NIGHT);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "W N1 N2 N2 N3 R",
                "wake,n1,n2,n2,n3,rem",
                "['W', 'N1', 'N2', 'N2', 'N3', 'R']",
                "W/1/2/2/4/R",
                "Sleep stage W/Sleep stage 1/Sleep stage 2/Sleep stage 2/Sleep stage 4/Sleep stage R",
                "Wach/Stadium 1/S2/NREM 2/SWS/REM-Schlaf",
                ",Stage/0,W/1,N1/2,N2/3,N2/4,N3/5,R",
                "\"x\"/\"1\",\"W\"/\"2\",\"N1\"/\"3\",\"N2\"/\"4\",\"N2\"/\"5\",\"N3\"/\"6\",\"R\"",
                "Epoch,W,N1,Stage/0,1,0,W/1,0,1,N1/2,0,0,N2/3,0,0,N2/4,0,0,N3/5,0,0,R",
                "epoch;stage/6;R/5;N3/4;N2/3;N2/2;N1/1;W",
                "0 W/30 N1/60 N2/120 N3/150 R",
                "0,30,W/30,30,N1/60,60,N2/120,30,N3/150,30,R",
                "time_min;stage/0;W/0,5;N1/1;N2/1,5;N2/2;N3/2,5;R",
                "start_ms,end_ms,label/0,30000,W/30000,60000,N1/60000,120000,N2/120000,150000,N3/150000,180000,R",
                "Time,Stage/11:59:00 PM,W/11:59:30 PM,N1/12:00:00 AM,N2/12:00:30 AM,N2/12:01:00 AM,N3/12:01:30 AM,R",
                "Date,Time,Stage/31.12.20,23.59.00,W/31.12.20,23.59.30,N1/01.01.21,00.00.00,N2/"
                        + "01.01.21,00.00.30,N2/01.01.21,00.01.00,N3/01.01.21,00.01.30,R",
                "stage,note/W,\"two/lines, \"\"quoted\"\"\"/N1,/N2,/N2,/N3,/R,",
                "[{\"stage\":\"W\",\"onset\":0},{\"stage\":\"N1\",\"onset\":30},{\"onset\":60,\"stage\":\"N2\"},"
                        + "{\"stage\":\"N3\",\"onset\":120},{\"stage\":\"R\",\"onset\":150}]"
            })
    void homeMadeLayoutsAreRead(String text) {
        assertThat(read(text.replace('/', '\n')).hypnogram()).isEqualTo(NIGHT);
    }

    @ParameterizedTest
    @CsvSource({
        "aasm, 0 1 2 3 4 -1 -2 8, W N1 N2 N3 R ? ? ?",
        "rk, 0 1 2 3 4 5 6 9, W N1 N2 N3 N3 R ? ?",
        "ucd, 0 1 2 3 4 5 6 8, W R N1 N2 N3 N3 ? ?"
    })
    void integersFollowTheCodingThatIsNamed(String coding, String values, String stages) {
        ImportOptions options = ImportOptions.DEFAULT.withCoding(Coding.named(coding));
        for (String text : List.of(
                values.replace(" ", "\n"),
                values.replace(" ", ".000e+00\n"),
                "Stage\n" + values.replace(" ", ",0\n") + ",0",
                "[" + values.replace(" ", ",") + "]")) {
            assertThat(read(text, options).hypnogram()).as(text).isEqualTo(Hypnogram.ofLabels(stages));
        }
    }

    @Test
    void aThousandsSeparatorIsNotADecimalMark() {
        ImportedHypnogram read = read("onset;duration;stage\n0;990;W\n990;30;N1\n1.020;1.200;N2\n");

        assertThat(read.statistics().stageMin()).containsEntry("N2", 20.0);
    }

    @Test
    void otherEpochLengthsAreRecutButCountedAsScored() {
        ImportedHypnogram twenty = read("W\nN1\nN2\nN2\nR\nR\n", ImportOptions.DEFAULT.withEpochSeconds(20));
        ImportedHypnogram fifteen = read("W\nN1\nN2\nN2\n", ImportOptions.DEFAULT.withEpochSeconds(15));

        assertThat(twenty.hypnogram()).isEqualTo(Hypnogram.ofLabels("W N2 N2 R"));
        assertThat(twenty.statistics().stageMin()).containsEntry("N1", 0.3333);
        assertThat(twenty.warnings()).singleElement().asString().contains("20 s");
        assertThat(fifteen.hypnogram()).isEqualTo(Hypnogram.ofLabels("W N2"));
        assertThat(fifteen.statistics().tstMin()).isEqualTo(0.75);
    }

    @Test
    void missingEpochsAreUnscoredAndReported() {
        for (String text : List.of("epoch,stage\n0,W\n1,W\n3,N2\n4,N2\n", "onset,stage\n0,W\n30,W\n90,N2\n120,N2\n")) {
            assertThat(read(text).hypnogram()).isEqualTo(Hypnogram.ofLabels("W W ? N2 N2"));
            assertThat(read(text).warnings()).singleElement().asString().contains("30 s");
        }
    }

    @Test
    void annotationsGiveStagesAndLightsAmongOtherEvents() {
        List<Annotation> annotations = List.of(
                new Annotation(0, 30.0, "Sleep stage W"),
                new Annotation(12, 0.0, "Lights off@@EEG F4-A1"),
                new Annotation(30, 30.0, "Movement time"),
                new Annotation(60, 60.0, "Sleep stage 4"),
                new Annotation(61, 0.4, "REM"),
                new Annotation(70, null, "2"),
                new Annotation(110, null, "Lights on"));

        ImportedHypnogram read = HypnogramImporter.fromAnnotations(annotations, ImportOptions.DEFAULT)
                .orElseThrow();

        assertThat(read.hypnogram()).isEqualTo(Hypnogram.ofLabels("W ? N3 N3"));
        assertThat(read.lights()).isEqualTo(new Lights(12.0, 110.0));
        assertThat(read.warnings()).isEmpty();
        assertThat(HypnogramImporter.fromAnnotations(annotations.subList(5, 7), ImportOptions.DEFAULT))
                .isEmpty();
    }

    @Test
    void stagesThatMarkOnlyChangesRunToTheRecordingsEnd() {
        List<Annotation> changes = List.of(new Annotation(0, null, "Wake"), new Annotation(60, null, "Stage N2"));

        assertThat(HypnogramImporter.fromAnnotations(changes, ImportOptions.DEFAULT.alignedTo(null, 150)))
                .map(ImportedHypnogram::hypnogram)
                .contains(Hypnogram.ofLabels("W W N2 N2 N2"));
    }
}
