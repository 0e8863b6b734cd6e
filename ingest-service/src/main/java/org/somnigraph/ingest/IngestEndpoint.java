package org.somnigraph.ingest;

import com.google.protobuf.Empty;
import io.grpc.stub.StreamObserver;
import io.quarkus.grpc.GrpcService;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import org.somnigraph.features.EdfSignals;
import org.somnigraph.kit.rpc.Calls;
import org.somnigraph.kit.rpc.Incoming;
import org.somnigraph.kit.wire.Layouts;
import org.somnigraph.proto.v1.AnnotationBatch;
import org.somnigraph.proto.v1.AppendPosition;
import org.somnigraph.proto.v1.AppendUploadRequest;
import org.somnigraph.proto.v1.EpochSamples;
import org.somnigraph.proto.v1.FileChunk;
import org.somnigraph.proto.v1.FinishUploadRequest;
import org.somnigraph.proto.v1.IngestServiceGrpc;
import org.somnigraph.proto.v1.JoinUploadsRequest;
import org.somnigraph.proto.v1.Layout;
import org.somnigraph.proto.v1.ListRecordingsRequest;
import org.somnigraph.proto.v1.ReadWindowRequest;
import org.somnigraph.proto.v1.RecordingDescription;
import org.somnigraph.proto.v1.RecordingId;
import org.somnigraph.proto.v1.SignalWindow;
import org.somnigraph.proto.v1.StoreOptions;
import org.somnigraph.proto.v1.StoreRecordingRequest;
import org.somnigraph.proto.v1.StoreRecordingResponse;
import org.somnigraph.proto.v1.StoredRecording;
import org.somnigraph.proto.v1.StreamSignalsRequest;
import org.somnigraph.proto.v1.UploadId;
import org.somnigraph.proto.v1.UploadProgress;

/** The gRPC face of ingest-service. */
@GrpcService
public class IngestEndpoint extends IngestServiceGrpc.IngestServiceImplBase {
    private final Calls calls;
    private final RecordingIntake intake;
    private final StoredRecordings recordings;
    private final Storage storage;
    private final HeadStarts headStarts;

    IngestEndpoint(
            Calls calls, RecordingIntake intake, StoredRecordings recordings, Storage storage, HeadStarts headStarts) {
        this.calls = calls;
        this.intake = intake;
        this.recordings = recordings;
        this.storage = storage;
        this.headStarts = headStarts;
    }

    @Override
    public StreamObserver<StoreRecordingRequest> storeRecording(StreamObserver<StoreRecordingResponse> observer) {
        return calls.receive(observer, (Incoming<StoreRecordingRequest> incoming) -> {
            StoreOptions options = incoming.first().getOptions();
            return intake.store(
                    options.getSiteId(), options.getKeepIdentity(), incoming.bytes(StoreRecordingRequest::getData));
        });
    }

    @Override
    public void describeRecording(RecordingId id, StreamObserver<RecordingDescription> observer) {
        calls.answer(observer, () -> recordings.describe(id));
    }

    @Override
    public void getLayout(RecordingId id, StreamObserver<Layout> observer) {
        calls.answer(observer, () -> {
            try (var recording = recordings.open(id)) {
                return Layouts.toWire(new EdfSignals(recording.value()).layout());
            }
        });
    }

    @Override
    public void streamAnnotations(RecordingId id, StreamObserver<AnnotationBatch> observer) {
        calls.stream(observer, replies -> Descriptions.annotations(recordings.annotations(id), replies));
    }

    @Override
    public void streamSignals(StreamSignalsRequest request, StreamObserver<EpochSamples> observer) {
        calls.stream(observer, replies -> {
            try (var recording = recordings.open(request.getRecording())) {
                Samples.stream(recording.value(), request.getSignalsList(), replies);
            }
        });
    }

    @Override
    public void readWindow(ReadWindowRequest request, StreamObserver<SignalWindow> observer) {
        calls.answer(observer, () -> {
            try (var recording = recordings.open(request.getRecording())) {
                return Samples.window(recording.value(), request);
            }
        });
    }

    @Override
    public void downloadRecording(RecordingId id, StreamObserver<FileChunk> observer) {
        calls.download(observer, () -> recordings.blob(id).stream(0));
    }

    @Override
    public void shareRecording(RecordingId id, StreamObserver<FileChunk> observer) {
        calls.download(observer, () -> recordings.forSharing(id));
    }

    @Override
    public void deleteRecording(RecordingId id, StreamObserver<Empty> observer) {
        calls.perform(observer, () -> recordings.delete(id));
    }

    @Override
    public void listRecordings(ListRecordingsRequest request, StreamObserver<StoredRecording> observer) {
        calls.stream(observer, replies -> recordings.list(request.getSiteId(), replies));
    }

    @Override
    public StreamObserver<AppendUploadRequest> appendUpload(StreamObserver<UploadProgress> observer) {
        return calls.receive(observer, (Incoming<AppendUploadRequest> incoming) -> {
            AppendPosition position = incoming.first().getPosition();
            ResumableUpload upload = upload(position.getUpload());
            headStarts.consider(position);
            return progress(upload.append(
                    position.getOffset(),
                    position.getTotalBytes(),
                    incoming.bytes(AppendUploadRequest::getData),
                    () -> headStarts.nudge(position.getUpload())));
        });
    }

    @Override
    public void getUpload(UploadId id, StreamObserver<UploadProgress> observer) {
        calls.answer(observer, () -> progress(upload(id).offset()));
    }

    @Override
    public void finishUpload(FinishUploadRequest request, StreamObserver<StoreRecordingResponse> observer) {
        calls.answer(observer, () -> headStarts.finish(request).orElseGet(() -> storeWhole(request)));
    }

    @Override
    public void joinUploads(JoinUploadsRequest request, StreamObserver<StoreRecordingResponse> observer) {
        calls.answer(observer, () -> {
            UploadId.Builder id = UploadId.newBuilder().setSiteId(request.getSiteId());
            List<RecordingIntake.SentFile> files = request.getFilesList().stream()
                    .map(file -> new RecordingIntake.SentFile(
                            file.getName(),
                            file.getSizeBytes(),
                            upload(id.setId(file.getUploadId()).build())))
                    .toList();
            return intake.join(request.getSiteId(), request.getKeepIdentity(), files);
        });
    }

    @Override
    public void deleteUpload(UploadId id, StreamObserver<Empty> observer) {
        calls.perform(observer, () -> {
            headStarts.drop(id);
            upload(id).delete();
        });
    }

    private StoreRecordingResponse storeWhole(FinishUploadRequest request) {
        try (InputStream content = upload(request.getUpload()).content()) {
            return intake.store(request.getUpload().getSiteId(), request.getKeepIdentity(), content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private ResumableUpload upload(UploadId id) {
        return new ResumableUpload(storage.blobs(), id);
    }

    private static UploadProgress progress(long offset) {
        return UploadProgress.newBuilder().setOffset(offset).build();
    }
}
