package org.somnigraph.report;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.somnigraph.hypnogram.Hypnogram;
import org.somnigraph.hypnogram.Lights;
import org.somnigraph.hypnogram.Scoring;
import org.somnigraph.hypnogram.Stage;
import org.somnigraph.sample.SyntheticNight;

/** Studies to export. */
final class Studies {
    static final LocalDateTime START = LocalDateTime.of(2024, 3, 1, 22, 41, 7, 250_000_000);
    static final Lights LIGHTS = new Lights(300.0, 28_500.0);

    private Studies() {}

    /** A whole night with every detail, and unscored epochs at its start, in its middle and at its end. */
    static StudyExport signed() {
        List<Stage> stages = new ArrayList<>(SyntheticNight.DEFAULT.hypnogram().stages());
        Collections.fill(stages.subList(0, 2), Stage.UNSCORED);
        Collections.fill(stages.subList(400, 412), Stage.UNSCORED);
        stages.set(stages.size() - 1, Stage.UNSCORED);
        float[] probabilities = new float[stages.size() * 5];
        for (int epoch = 0; epoch < stages.size(); epoch++) {
            Stage stage = stages.get(epoch);
            Arrays.fill(probabilities, epoch * 5, epoch * 5 + 5, stage.isScored() ? 0.05f : Float.NaN);
            if (stage.isScored()) {
                probabilities[epoch * 5 + stage.ordinal()] = 0.8f;
            }
        }
        return StudyExport.of(new Scoring(new Hypnogram(stages), probabilities, BitSet.valueOf(new long[] {0b1100})))
                .withStudyId("0b8e6f0c-54a1-4f5e-9a53-1d7c2f3a9b10")
                .withSubjectCode("S-0042")
                .withSite("North lab")
                .withStart(START)
                .withLights(LIGHTS)
                .withModel("nightgraph", "2")
                .withAuthor("scorer-a")
                .withSignature("scorer-b", Instant.parse("2024-03-02T09:15:00Z"))
                .withChannels(List.of("C4-M1 (central)", "E1-M2 (eog)"))
                .withWarnings(List.of("The recording has 1 gap, 360 s in all; records were placed by their onsets"))
                .withIssued(Instant.parse("2024-03-02T09:16:00Z"));
    }

    static StudyExport bare(String labels) {
        return StudyExport.of(Scoring.of(Hypnogram.ofLabels(labels)));
    }

    static byte[] export(ExportFormat format, StudyExport study) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream() {
            @Override
            public void close() {
                throw new AssertionError("An export must leave the caller's stream open");
            }
        };
        format.write(study, out);
        return out.toByteArray();
    }
}
