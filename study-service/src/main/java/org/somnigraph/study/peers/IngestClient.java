package org.somnigraph.study.peers;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.BiConsumer;
import org.somnigraph.edf.Annotation;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;
import org.somnigraph.kit.rpc.Deadline;
import org.somnigraph.kit.rpc.Outgoing;
import org.somnigraph.kit.rpc.Peer;
import org.somnigraph.kit.rpc.Peers;
import org.somnigraph.kit.wire.Packed;
import org.somnigraph.proto.v1.AppendPosition;
import org.somnigraph.proto.v1.AppendUploadRequest;
import org.somnigraph.proto.v1.FinishUploadRequest;
import org.somnigraph.proto.v1.IngestServiceGrpc;
import org.somnigraph.proto.v1.JoinUploadsRequest;
import org.somnigraph.proto.v1.ListRecordingsRequest;
import org.somnigraph.proto.v1.ReadWindowRequest;
import org.somnigraph.proto.v1.RecordingAnnotation;
import org.somnigraph.proto.v1.StoreOptions;
import org.somnigraph.proto.v1.StoreRecordingRequest;
import org.somnigraph.proto.v1.StoreRecordingResponse;
import org.somnigraph.proto.v1.UploadProgress;
import org.somnigraph.proto.v1.UploadedFile;

/** What this service asks of ingest-service. */
@ApplicationScoped
@Transactional(Transactional.TxType.NEVER)
public class IngestClient {
    private final Peer ingest;

    IngestClient(Peers peers) {
        this.ingest = peers.ingest();
    }

    /** Where a file's bytes come from. */
    public interface Sender {
        void writeTo(OutputStream out) throws IOException;
    }

    /** A complete upload that is one of a night's files. */
    public record NightFile(UUID upload, String name, long sizeBytes) {}

    /** @param samples physical values in the signal's own unit; NaN in gaps */
    public record SignalStretch(int index, double rateHz, float[] samples) {}

    /** Nothing is stored if the sender throws. */
    public DescribedRecording store(String site, boolean deidentify, Sender sender) {
        StoreOptions.Builder options = StoreOptions.newBuilder().setSiteId(site).setKeepIdentity(!deidentify);
        try (Outgoing<StoreRecordingResponse> file = ingest.send(
                Deadline.TRANSFER,
                IngestServiceGrpc.getStoreRecordingMethod(),
                StoreRecordingRequest.newBuilder().setOptions(options).build(),
                data -> StoreRecordingRequest.newBuilder().setData(data).build())) {
            sender.writeTo(file);
            return new DescribedRecording(file.finish().getRecording());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public boolean holds(RecordingKey recording) {
        try {
            ingest.call(Deadline.LOOK_UP, IngestServiceGrpc.getGetLayoutMethod(), recording.toWire());
            return true;
        } catch (Refusal refusal) {
            if (refusal.fault() == Fault.NOT_FOUND) {
                return false;
            }
            throw refusal;
        }
    }

    public List<Annotation> annotations(RecordingKey recording) {
        List<Annotation> annotations = new ArrayList<>();
        ingest.stream(Deadline.WORK, IngestServiceGrpc.getStreamAnnotationsMethod(), recording.toWire(), batch -> {
            for (RecordingAnnotation found : batch.getAnnotationsList()) {
                Double duration = found.hasDurationSeconds() ? found.getDurationSeconds() : null;
                annotations.add(new Annotation(found.getOnsetSeconds(), duration, found.getText()));
            }
        });
        return annotations;
    }

    /** @param signals none for every enabled one */
    public List<SignalStretch> window(
            RecordingKey recording, double fromSeconds, double toSeconds, List<Integer> signals) {
        ReadWindowRequest request = ReadWindowRequest.newBuilder()
                .setRecording(recording.toWire())
                .setFromSeconds(fromSeconds)
                .setToSeconds(toSeconds)
                .addAllSignals(signals)
                .build();
        return ingest.call(Deadline.LOOK_UP, IngestServiceGrpc.getReadWindowMethod(), request).getTracesList().stream()
                .map(trace -> new SignalStretch(
                        trace.getSignal().getIndex(), trace.getSignal().getRateHz(), Packed.floats(trace.getSamples())))
                .toList();
    }

    /** Writes the recording with no identity, date or annotation. */
    public void share(RecordingKey recording, OutputStream out) {
        ingest.stream(
                Deadline.TRANSFER,
                IngestServiceGrpc.getShareRecordingMethod(),
                recording.toWire(),
                FileChunks.into(out));
    }

    /** Gives each of the site's recordings, with when it was last sent. */
    public void list(String site, BiConsumer<RecordingKey, Instant> visitor) {
        ingest.stream(
                Deadline.WORK,
                IngestServiceGrpc.getListRecordingsMethod(),
                ListRecordingsRequest.newBuilder().setSiteId(site).build(),
                stored -> visitor.accept(
                        RecordingKey.of(stored.getId()),
                        Instant.ofEpochSecond(stored.getStoredAt().getSeconds())));
    }

    public void delete(RecordingKey recording) {
        ingest.call(Deadline.LOOK_UP, IngestServiceGrpc.getDeleteRecordingMethod(), recording.toWire());
    }

    public long offset(UploadKey upload) {
        return ingest.call(Deadline.LOOK_UP, IngestServiceGrpc.getGetUploadMethod(), upload.toWire())
                .getOffset();
    }

    /**
     * Returns the new offset. However the sender ends, this waits until ingest-service has stored what did arrive, so
     * that a deletion which follows finds it all.
     *
     * @param totalBytes 0 when the length is unknown
     */
    public long append(UploadKey upload, long offset, long totalBytes, Sender sender) {
        return append(position(upload, totalBytes).setOffset(offset), sender);
    }

    /** The first {@link #append} of an upload that will go to {@link #finish}, which can then be prepared. */
    public long begin(UploadKey upload, long totalBytes, boolean deidentify, Sender sender) {
        return append(position(upload, totalBytes).setKeepIdentity(!deidentify), sender);
    }

    private static AppendPosition.Builder position(UploadKey upload, long totalBytes) {
        return AppendPosition.newBuilder().setUpload(upload.toWire()).setTotalBytes(totalBytes);
    }

    private long append(AppendPosition.Builder position, Sender sender) {
        try (Outgoing<UploadProgress> bytes = ingest.send(
                Deadline.TRANSFER,
                IngestServiceGrpc.getAppendUploadMethod(),
                AppendUploadRequest.newBuilder().setPosition(position).build(),
                data -> AppendUploadRequest.newBuilder().setData(data).build())) {
            try {
                sender.writeTo(bytes);
            } catch (IOException senderGone) {
                // Keeping what did arrive is the whole point of a resumable upload.
                return bytes.finish().getOffset();
            } catch (Refusal refusal) {
                try {
                    bytes.finish();
                } catch (RuntimeException alreadyEnded) {
                    refusal.addSuppressed(alreadyEnded);
                }
                throw refusal;
            }
            return bytes.finish().getOffset();
        }
    }

    public DescribedRecording finish(UploadKey upload, boolean deidentify) {
        FinishUploadRequest request = FinishUploadRequest.newBuilder()
                .setUpload(upload.toWire())
                .setKeepIdentity(!deidentify)
                .build();
        return new DescribedRecording(ingest.call(Deadline.WORK, IngestServiceGrpc.getFinishUploadMethod(), request)
                .getRecording());
    }

    public DescribedRecording join(String site, boolean deidentify, List<NightFile> files) {
        JoinUploadsRequest.Builder request =
                JoinUploadsRequest.newBuilder().setSiteId(site).setKeepIdentity(!deidentify);
        files.forEach(file -> request.addFiles(UploadedFile.newBuilder()
                .setUploadId(file.upload().toString())
                .setName(file.name())
                .setSizeBytes(file.sizeBytes())));
        return new DescribedRecording(
                ingest.call(Deadline.WORK, IngestServiceGrpc.getJoinUploadsMethod(), request.build())
                        .getRecording());
    }

    public void delete(UploadKey upload) {
        ingest.call(Deadline.LOOK_UP, IngestServiceGrpc.getDeleteUploadMethod(), upload.toWire());
    }
}
