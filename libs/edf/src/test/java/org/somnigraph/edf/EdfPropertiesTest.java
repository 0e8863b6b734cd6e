package org.somnigraph.edf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.statistics.Statistics;
import org.somnigraph.faults.Refusal;

/** Runs under the module's small test heap, where an allocation sized by damaged input fails. */
class EdfPropertiesTest {
    private static final String[] HOSTILE = {
        "",
        "0",
        "-1",
        "1",
        "7",
        "1024",
        "9999",
        "99999999",
        "-9999999",
        "1e308",
        "1e-308",
        "0.000001",
        "0,5",
        "NaN",
        "x"
    };
    private static final double[] RECORD_SECONDS = {0.1, 0.5, 1, 9.59375, 30};

    @Property(seed = "1", tries = 300)
    void whatIsWrittenIsReadBackWithinHalfAStep(
            @ForAll long seed,
            @ForAll boolean wide,
            @ForAll @IntRange(min = 1, max = 5) int signals,
            @ForAll @IntRange(min = 2, max = 12) int records,
            @ForAll @IntRange(max = 3) int gapRecords)
            throws IOException {
        Random random = new Random(seed);
        double seconds = RECORD_SECONDS[random.nextInt(RECORD_SECONDS.length)];
        LocalDateTime start = LocalDateTime.of(1990, 1, 1, 0, 0).plusNanos(random.nextLong(1L << 40) * 1_000_000);
        List<Annotation> annotations = List.of(
                new Annotation(0, null, "仰卧 " + seed), new Annotation(seconds, random.nextInt(999) / 8.0, "<b>=é"));
        EdfLayout layout = (wide ? EdfLayout.bdf() : EdfLayout.edf())
                .discontinuous()
                .recordSeconds(seconds)
                .start(start)
                .annotations(annotations);
        float[][] timeline = new float[signals][];
        for (int s = 0; s < signals; s++) {
            int samples = 1 + random.nextInt(40);
            double range = Math.pow(10, random.nextDouble(-3, 5)) * (random.nextBoolean() ? 1 : -1);
            layout.signal("S" + s, "uV", samples / seconds, -range, range);
            timeline[s] = new float[samples * (records + gapRecords)];
            for (int i = 0; i < timeline[s].length; i++) {
                boolean inGap = i >= samples && i < samples * (1 + gapRecords);
                timeline[s][i] = inGap ? Float.NaN : (float) (range * random.nextDouble(-1, 1));
            }
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        int all = records + gapRecords;
        try (EdfWriter writer = new EdfWriter(layout, records, out)) {
            writer.write(slice(timeline, all, 0, 1));
            writer.writeAt((1 + gapRecords) * seconds, slice(timeline, all, 1 + gapRecords, all));
        }

        EdfFile file = EdfFile.open(ByteSource.of(out.toByteArray()));

        assertThat(file.start()).contains(start);
        assertThat(file.annotations()).isEqualTo(annotations);
        assertThat(file.allWarnings()).hasSize(Math.min(1, gapRecords));
        double cut = random.nextDouble(file.durationSeconds());
        for (Signal signal : file.signals()) {
            int[] one = {signal.index()};
            float[] before = file.read(one, 0, cut)[0];
            float[] after = file.read(one, cut, file.durationSeconds())[0];
            assertThat(before.length + after.length).isEqualTo(timeline[signal.index()].length);
            double error = signal.resolution() / 2 + Math.abs(signal.physicalMaximum()) * 2e-7;
            for (int i = 0; i < timeline[signal.index()].length; i++) {
                double read = i < before.length ? before[i] : after[i - before.length];
                assertThat(read).isCloseTo(timeline[signal.index()][i], within(error));
            }
        }
    }

    private static float[][] slice(float[][] timeline, int records, int from, int to) {
        return Arrays.stream(timeline)
                .map(all -> Arrays.copyOfRange(all, all.length / records * from, all.length / records * to))
                .toArray(float[][]::new);
    }

    @Property(seed = "2", tries = 5000)
    void aDamagedFileIsReadOrRefusedByName(@ForAll long seed, @ForAll @IntRange(min = 1, max = 6) int blows)
            throws IOException {
        Random random = new Random(seed * 31 + blows);
        byte[] bytes = damaged(random, blows);
        String outcome = "read";
        try (EdfFile file = EdfFile.open(ByteSource.of(bytes))) {
            List<String> texts = new ArrayList<>(file.allWarnings());
            texts.add(file.format() + file.start() + file.gaps());
            assertThat(texts).doesNotContain("");
            for (Signal signal : file.signals()) {
                double from = random.nextDouble() * file.durationSeconds();
                float[] values = file.read(new int[] {signal.index()}, from, from + 2)[0];
                assertThat(values.length).isCloseTo((int) (2 * signal.rateHz()), within(1));
                assertThat(signal.resolution()).isPositive().isFinite();
            }
            ByteArrayOutputStream blanked = new ByteArrayOutputStream();
            Deidentifier.copy(new ByteArrayInputStream(bytes), blanked);
            EdfFile copy = EdfFile.open(ByteSource.of(blanked.toByteArray()));
            assertThat(copy.signals()).isEqualTo(file.signals());
            assertThat(copy.start()).isEqualTo(file.start());
        } catch (Refusal refusal) {
            assertThat(refusal.getMessage()).isNotEqualTo(refusal.fault().title());
            outcome = "refused";
        }
        Statistics.collect(outcome);
        Statistics.coverage(coverage -> {
            coverage.check("read").percentage(share -> share > 20);
            coverage.check("refused").percentage(share -> share > 10);
        });
    }

    private static byte[] damaged(Random random, int blows) {
        Specimen specimen = random.nextBoolean() ? Specimen.edf() : Specimen.bdf();
        for (int i = 0; i < blows; i++) {
            String value = HOSTILE[random.nextInt(HOSTILE.length)];
            HeaderField field = HeaderField.values()[1 + random.nextInt(HeaderField.values().length - 1)];
            switch (random.nextInt(5)) {
                case 0 -> specimen.with(field, value.substring(0, Math.min(value.length(), field.length)));
                case 1 -> specimen.with(SignalField.values()[random.nextInt(10)], random.nextInt(3), value);
                case 2 ->
                    specimen.discontinuous().annotations(random.nextInt(3), value + "||" + value + "~" + value + "|a");
                default -> specimen.bytes[random.nextInt(specimen.bytes.length)] = (byte) random.nextInt();
            }
        }
        byte[] bytes = random.nextInt(20) == 0 ? Specimen.gzip(specimen.bytes, 0) : specimen.bytes;
        return random.nextInt(5) == 0 ? Arrays.copyOf(bytes, 1 + random.nextInt(bytes.length + 200)) : bytes;
    }
}
