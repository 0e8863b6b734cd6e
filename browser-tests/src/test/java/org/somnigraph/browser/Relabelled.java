package org.somnigraph.browser;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.somnigraph.sample.SyntheticNight;

/** A short synthetic recording whose signals have the labels that a test needs. */
final class Relabelled {
    private static final int LABELS_OFFSET = 256;
    private static final int LABEL_BYTES = 16;

    private Relabelled() {}

    static Path recording(Path file, String... labels) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        SyntheticNight.DEFAULT
                .withHours(0.25)
                .withRateHz(100)
                .withSignals(labels.length)
                .writeRecording(out);
        byte[] edf = out.toByteArray();
        for (int signal = 0; signal < labels.length; signal++) {
            byte[] label = "%-16s".formatted(labels[signal]).getBytes(StandardCharsets.US_ASCII);
            System.arraycopy(label, 0, edf, LABELS_OFFSET + signal * LABEL_BYTES, LABEL_BYTES);
        }
        return Files.write(file, edf);
    }
}
