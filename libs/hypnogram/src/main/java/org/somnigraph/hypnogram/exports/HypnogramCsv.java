package org.somnigraph.hypnogram.exports;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import org.somnigraph.hypnogram.Hypnogram;
import org.somnigraph.hypnogram.Scoring;
import org.somnigraph.hypnogram.Stage;

/** The hypnogram CSV: one row for every 30 s from the recording's start. Later releases may append columns. */
public final class HypnogramCsv {
    private static final String HEADER = "epoch,onset_s,stage,confidence,p_W,p_N1,p_N2,p_N3,p_R,doubtful\n";

    private HypnogramCsv() {}

    /** Probabilities have four decimals, and are empty where the scoring has none. The stream is left open. */
    public static void write(Scoring scoring, OutputStream out) throws IOException {
        Hypnogram hypnogram = scoring.hypnogram();
        StringBuilder text = new StringBuilder(HEADER.length() + 60 * hypnogram.epochs()).append(HEADER);
        for (int epoch = 0; epoch < hypnogram.epochs(); epoch++) {
            text.append(epoch).append(',').append(epoch * Hypnogram.EPOCH_SECONDS);
            text.append(',').append(hypnogram.stage(epoch).label());
            appendCell(text, scoring.confidence(epoch));
            for (Stage stage : Stage.SCORED) {
                appendCell(text, scoring.probability(epoch, stage));
            }
            text.append(scoring.doubtful().get(epoch) ? ",true\n" : ",false\n");
        }
        out.write(text.toString().getBytes(StandardCharsets.US_ASCII));
        out.flush();
    }

    /** By hand, because a formatter would take longer over a night than the model does. */
    private static void appendCell(StringBuilder text, float probability) {
        text.append(',');
        if (!Float.isNaN(probability)) {
            int parts = Math.round(probability * 10_000);
            text.append(parts / 10_000).append('.');
            for (int place = 1000; place > 0; place /= 10) {
                text.append(parts / place % 10);
            }
        }
    }
}
