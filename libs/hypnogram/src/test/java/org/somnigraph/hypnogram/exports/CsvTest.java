package org.somnigraph.hypnogram.exports;

import static java.lang.Float.NaN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.somnigraph.hypnogram.Hypnogram;
import org.somnigraph.hypnogram.Lights;
import org.somnigraph.hypnogram.Scoring;
import org.somnigraph.hypnogram.SleepStatistics;

class CsvTest {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    @Test
    void theHypnogramHasARowForEveryEpoch() throws IOException {
        float[] probabilities = {0.99996f, 0, 0.00004f, 0, 0, NaN, NaN, NaN, NaN, NaN, 0.1f, 0.2f, 0.05f, 0, 0.65f};

        HypnogramCsv.write(
                new Scoring(Hypnogram.ofLabels("W ? R"), probabilities, BitSet.valueOf(new long[] {4})), out);

        assertThat(out.toString(UTF_8)).isEqualTo("""
                epoch,onset_s,stage,confidence,p_W,p_N1,p_N2,p_N3,p_R,doubtful
                0,0,W,1.0000,1.0000,0.0000,0.0000,0.0000,0.0000,false
                1,30,?,,,,,,,false
                2,60,R,0.6500,0.1000,0.2000,0.0500,0.0000,0.6500,true
                """);
    }

    @Test
    void statisticsHaveTheSameColumnsInEveryRow() throws IOException {
        StatisticsCsv csv = new StatisticsCsv(out, List.of("subject"));
        csv.row(List.of("=1+1"), SleepStatistics.of(Hypnogram.ofLabels("W N2 N2 W"), Lights.NONE));
        csv.row(List.of("<b>x"), null);
        csv.flush();

        List<String> lines = out.toString(UTF_8).lines().toList();
        assertThat(lines.get(0)).startsWith("subject,trtMin,tstMin,sleepLatencyMin,remLatencyMin,wasoMin,");
        assertThat(lines.get(0)).contains(",stageMin_N2,", ",transitions_W_N2,").endsWith(",cycles");
        assertThat(lines.get(1)).startsWith("'=1+1,2,1,0.5,,0.5,50,");
        assertThat(lines.get(2)).startsWith("<b>x,,");
        assertThat(lines.stream().map(line -> line.split(",", -1).length).distinct())
                .hasSize(1);
    }

    @Test
    void noTextBecomesAFormulaOrASecondCell() {
        assertThat(List.of("+1", "-1", "@A1", " =1", "＝1", "\t1", "a;=1", "a,\"b\"\n", "S-1 é"))
                .map(StatisticsCsv::textCell)
                .containsExactly(
                        "'+1", "'-1", "'@A1", "' =1", "'＝1", "\"'\t1\"", "\"a;'=1\"", "\"a,\"\"b\"\"\n\"", "S-1 é");
    }
}
