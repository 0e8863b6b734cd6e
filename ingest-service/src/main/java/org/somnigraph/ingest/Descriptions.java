package org.somnigraph.ingest;

import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.somnigraph.edf.Annotation;
import org.somnigraph.edf.EdfFile;
import org.somnigraph.features.EdfSignals;
import org.somnigraph.features.RecordingLayout;
import org.somnigraph.kit.wire.Layouts;
import org.somnigraph.proto.v1.AnnotationBatch;
import org.somnigraph.proto.v1.RecordingAnnotation;
import org.somnigraph.proto.v1.RecordingDescription;
import org.somnigraph.proto.v1.RecordingId;
import org.somnigraph.proto.v1.TimeSpan;

/** What a recording holds, as the contract's messages. */
final class Descriptions {
    private static final int ANNOTATION_BATCH_BYTES = 256 * 1024;

    private Descriptions() {}

    static RecordingDescription of(RecordingId id, EdfFile file, long sizeBytes, List<String> earlierWarnings) {
        RecordingLayout layout = new EdfSignals(file).layout();
        RecordingDescription.Builder description = RecordingDescription.newBuilder()
                .setId(id)
                .setFormat(file.format())
                .setLayout(Layouts.toWire(layout))
                .setEpochs(layout.epochs())
                .setSizeBytes(sizeBytes)
                .addAllWarnings(earlierWarnings)
                .addAllWarnings(file.allWarnings())
                .setAnnotationCount(file.annotations().size());
        file.start().ifPresent(start -> description.setStart(DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(start)));
        file.gaps()
                .forEach(gap -> description.addGaps(TimeSpan.newBuilder()
                        .setOnsetSeconds(gap.onsetSeconds())
                        .setDurationSeconds(gap.durationSeconds())));
        return description.build();
    }

    static void annotations(List<Annotation> annotations, Consumer<AnnotationBatch> batches) {
        AnnotationBatch.Builder batch = AnnotationBatch.newBuilder();
        int bytes = 0;
        for (Annotation annotation : annotations) {
            RecordingAnnotation message = toWire(annotation);
            batch.addAnnotations(message);
            bytes += message.getSerializedSize();
            if (bytes >= ANNOTATION_BATCH_BYTES) {
                batches.accept(batch.build());
                batch.clear();
                bytes = 0;
            }
        }
        if (batch.getAnnotationsCount() > 0) {
            batches.accept(batch.build());
        }
    }

    private static RecordingAnnotation toWire(Annotation annotation) {
        RecordingAnnotation.Builder message = RecordingAnnotation.newBuilder()
                .setOnsetSeconds(annotation.onsetSeconds())
                .setText(annotation.text());
        Optional.ofNullable(annotation.durationSeconds()).ifPresent(message::setDurationSeconds);
        return message.build();
    }
}
