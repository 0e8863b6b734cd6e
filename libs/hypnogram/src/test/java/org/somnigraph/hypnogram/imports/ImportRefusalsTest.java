package org.somnigraph.hypnogram.imports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.somnigraph.faults.Fault.AMBIGUOUS_HYPNOGRAM;
import static org.somnigraph.faults.Fault.EMPTY_FILE;
import static org.somnigraph.faults.Fault.LIMIT_EXCEEDED;
import static org.somnigraph.faults.Fault.MALFORMED_HYPNOGRAM;
import static org.somnigraph.hypnogram.imports.Samples.assertRefused;
import static org.somnigraph.hypnogram.imports.Samples.read;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.somnigraph.hypnogram.Hypnogram;

class ImportRefusalsTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "0\n1\n2\n3\n4\n",
                "0\n0\n0\n",
                "0       \n2       \n",
                "[0, 1, 5, -1]",
                "Stage 0\u20135\n0\n5\n",
                "?\n1\n2\n",
                "onset\tduration\tstage\n0\t30\t0\n30\t30\t2\n"
            })
    void anIntegerCodingIsNeverGuessed(String text) {
        assertRefused(() -> read(text), AMBIGUOUS_HYPNOGRAM, "--coding", "aasm", "rk", "ucd");
    }

    @Test
    void aValueOutsideTheCodingIsNamed() {
        ImportOptions aasm = ImportOptions.DEFAULT.withCoding(Coding.AASM);

        assertRefused(() -> read("0\n\n5\n", aasm), MALFORMED_HYPNOGRAM, "'5' on line 3", "aasm");
    }

    @Test
    void twoScorersInOneTableNeedAChoice() {
        String text = "scorer_a,scorer_b\nW,W\nN1,N2\n";

        assertRefused(() -> read(text), AMBIGUOUS_HYPNOGRAM, "'scorer_a', 'scorer_b'", "--column");
        assertThat(read(text, ImportOptions.DEFAULT.withColumn("Scorer_B")).hypnogram())
                .isEqualTo(Hypnogram.ofLabels("W N2"));
        assertRefused(() -> read(text, ImportOptions.DEFAULT.withColumn("c")), MALFORMED_HYPNOGRAM, "no column 'c'");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '>',
            quoteCharacter = '`',
            value = {
                "W/N1/N5/R > 'N5' on line 3",
                "W/light/deep > 'light' on line 2",
                "W/2/4 > '2' on line 2",
                "onset,stage/0,W/soon,N1/60,N2 > 'soon'",
                "onset,duration,stage/0,-30,W > negative duration",
                "onset,duration,stage/0,30,N2/30,30,Hereilla/60,30,Hereilla/90,30,Hereilla > 'Hereilla' on line 3",
                "onset,duration,event/3,12,Apnoea > only events such as 'Apnoea'",
                "onset,duration,stage/0,30,/30,30, > 'stage' is empty",
                "Time,Stage/22:30,W/22:30,W/22:31,N1 > '22:30' on line 2",
                "Time,Stage/late,W/later,N1 > 'late'",
                "epoch,stage/ > no stages",
                "W/\"N1/N2 > line 2 is never closed",
                "[\"W\", > JSON is not valid",
                "{\"name\": 1} > no stages",
                "%PDF-1.7 > PDF"
            })
    void whatCannotBeReadIsNamed(String text, String cause) {
        assertRefused(() -> read(text.replace('/', '\n')), MALFORMED_HYPNOGRAM, cause);
    }

    @Test
    void foreignAndBrokenXmlIsNamed() {
        assertRefused(() -> read("<!DOCTYPE html><html>"), MALFORMED_HYPNOGRAM, "web page");
        assertRefused(() -> read("<Other/>"), MALFORMED_HYPNOGRAM, "'Other'");
        assertRefused(() -> read("<CMPStudyConfig>\n<a></b>"), MALFORMED_HYPNOGRAM, "line 2");
        assertRefused(() -> read(" \n"), EMPTY_FILE, "empty");
    }

    @Test
    void noEntityIsExpandedAndNoFileIsRead(@TempDir Path folder) throws IOException {
        Path stage = Files.writeString(folder.resolve("stage.txt"), "2");
        String body = "]><CMPStudyConfig><SleepStage>&a;</SleepStage></CMPStudyConfig>";
        StringBuilder bomb = new StringBuilder("<!DOCTYPE x [<!ENTITY e0 'lol'>");
        for (int i = 1; i <= 9; i++) {
            bomb.append("<!ENTITY e" + i + " '" + ("&e" + (i - 1) + ";").repeat(10) + "'>");
        }

        assertRefused(() -> read(bomb + "<!ENTITY a '&e9;'>" + body), MALFORMED_HYPNOGRAM, "DOCTYPE");
        assertRefused(
                () -> read("<!DOCTYPE x [<!ENTITY a SYSTEM '" + stage.toUri() + "'>" + body),
                MALFORMED_HYPNOGRAM,
                "DOCTYPE");
    }

    @Test
    void hugeInputIsRefusedWithinASmallHeap() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            for (int i = 0; i < 128; i++) {
                out.write(new byte[1 << 20]);
            }
        }

        assertRefused(
                () -> HypnogramImporter.read(packed.toByteArray(), ImportOptions.DEFAULT), LIMIT_EXCEEDED, "8 MiB");
        assertRefused(() -> read("W\n".repeat(4_000_000)), LIMIT_EXCEEDED, "rows");
        assertRefused(() -> read("W,".repeat(4_000_000)), LIMIT_EXCEEDED, "cells");
        assertRefused(() -> read("[" + "0,".repeat(4_000_000) + "0]"), LIMIT_EXCEEDED, "entries");
        assertRefused(() -> read("<PSGAnnotation>" + "<a>".repeat(1_000_000)), LIMIT_EXCEEDED, "deeper");
        assertRefused(() -> read("[".repeat(1_000_000)), MALFORMED_HYPNOGRAM, "JSON");
        assertRefused(
                () -> read("onset,duration,stage\n" + "0,600000,W\n".repeat(200)), MALFORMED_HYPNOGRAM, "overlap");
        assertRefused(() -> read("onset,duration,stage\n0,1e15,W\n"), LIMIT_EXCEEDED, "168 hours");
    }
}
