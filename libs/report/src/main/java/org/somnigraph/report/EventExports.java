package org.somnigraph.report;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.somnigraph.edf.Annotation;
import org.somnigraph.edf.EdfLayout;
import org.somnigraph.edf.EdfWriter;
import org.somnigraph.hypnogram.Hypnogram;
import org.somnigraph.hypnogram.Hypnogram.Run;
import org.somnigraph.hypnogram.Lights;

/** The exports that are a list of events in EDF+'s standard words: an annotation file, and BIDS events.tsv. */
final class EventExports {
    private EventExports() {}

    static void writeEdf(StudyExport study, OutputStream out) throws IOException {
        EdfLayout layout = EdfLayout.edf()
                .start(study.start)
                .patientCode(Objects.requireNonNullElse(study.subjectCode, ""))
                .equipment("Somnigraph")
                .annotations(events(study.hypnogram().runs(), study.lights));
        EdfWriter.writeAnnotationFile(layout, out);
    }

    /** One row for each epoch, as sleep data sets in BIDS have it. */
    static void writeBids(StudyExport study, OutputStream out) throws IOException {
        List<Run> epochs = new ArrayList<>();
        study.hypnogram().stages().forEach(stage -> epochs.add(new Run(stage, epochs.size(), 1)));
        StringBuilder text = new StringBuilder("onset\tduration\ttrial_type\n");
        for (Annotation event : events(epochs, study.lights)) {
            text.append(plain(event.onsetSeconds())).append('\t');
            text.append(plain(Objects.requireNonNullElse(event.durationSeconds(), 0.0)));
            text.append('\t').append(event.text()).append('\n');
        }
        out.write(text.toString().getBytes(StandardCharsets.UTF_8));
    }

    private static List<Annotation> events(List<Run> runs, Lights lights) {
        List<Annotation> events = lightEvents(lights);
        for (Run run : runs) {
            events.add(new Annotation(
                    (double) run.firstEpoch() * Hypnogram.EPOCH_SECONDS,
                    (double) run.epochs() * Hypnogram.EPOCH_SECONDS,
                    "Sleep stage " + run.stage().label()));
        }
        events.sort(Comparator.comparingDouble(Annotation::onsetSeconds));
        return events;
    }

    static List<Annotation> lightEvents(Lights lights) {
        List<Annotation> events = new ArrayList<>();
        if (lights.offSeconds() != null) {
            events.add(new Annotation(lights.offSeconds(), null, "Lights off"));
        }
        if (lights.onSeconds() != null) {
            events.add(new Annotation(lights.onSeconds(), null, "Lights on"));
        }
        return events;
    }

    static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
