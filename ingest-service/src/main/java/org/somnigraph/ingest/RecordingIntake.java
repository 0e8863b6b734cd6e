package org.somnigraph.ingest;

import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.somnigraph.blobs.BlobStore;
import org.somnigraph.blobs.Draft;
import org.somnigraph.edf.Deidentifier;
import org.somnigraph.edf.EdfFile;
import org.somnigraph.edf.JoinedRecording;
import org.somnigraph.edf.NightFiles;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;
import org.somnigraph.proto.v1.RecordingDescription;
import org.somnigraph.proto.v1.RecordingId;
import org.somnigraph.proto.v1.StoreRecordingResponse;

/** Checks what arrives and makes a stored recording of it, or leaves nothing. */
@Singleton
final class RecordingIntake {
    private final BlobStore blobs;
    private final StoredRecordings stored;
    private final MeterRegistry meters;

    /** One of the files of a night, with the size that its sender gave. */
    record SentFile(String name, long sizeBytes, ResumableUpload upload) {}

    RecordingIntake(Storage storage, StoredRecordings stored, MeterRegistry meters) {
        this.blobs = storage.blobs();
        this.stored = stored;
        this.meters = meters;
    }

    StoreRecordingResponse store(String siteId, boolean keepIdentity, InputStream file) {
        return store(siteId, keepIdentity, file, () -> {});
    }

    /** @param consent runs between reading the file and storing it; if it throws, nothing is stored */
    StoreRecordingResponse store(String siteId, boolean keepIdentity, InputStream file, Runnable consent) {
        return store(siteId, keepIdentity, file, List.of(), consent);
    }

    /** Each file is unpacked to a draft, since the join reads them side by side. No draft names the patient. */
    StoreRecordingResponse join(String siteId, boolean keepIdentity, List<SentFile> files) {
        files.forEach(RecordingIntake::requireComplete);
        List<Draft> drafts = new ArrayList<>();
        try (NightFiles night = new NightFiles()) {
            for (SentFile file : files) {
                Draft draft = blobs.draft().unhashed();
                drafts.add(draft);
                try (InputStream content = file.upload().content()) {
                    night.add(file.name(), content, draft, () -> new BlobSource(draft.content()));
                }
            }
            JoinedRecording joined = night.join();
            StoreRecordingResponse.Builder answer =
                    store(siteId, keepIdentity, joined.stream(), joined.warnings(), () -> {}).toBuilder();
            answer.getRecordingBuilder().addAllJoinedFiles(joined.names());
            return answer.build();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            drafts.forEach(Draft::close);
        }
    }

    /** The reader would take a file that is cut short for a recorder's crash, and keep what there is of it. */
    private static void requireComplete(SentFile file) {
        long held = file.upload().offset();
        if (held != file.sizeBytes()) {
            throw new Refusal(
                    Fault.CONFLICT,
                    "%s: %d of its %d bytes have arrived".formatted(file.name(), held, file.sizeBytes()));
        }
    }

    /** Unpacks, blanks, hashes and writes in one pass as the bytes come. Nothing is visible until all is checked. */
    private StoreRecordingResponse store(
            String siteId, boolean keepIdentity, InputStream file, List<String> repairs, Runnable consent) {
        Storage.recordingsOf(siteId);
        try (Draft draft = blobs.draft()) {
            List<String> warnings = new ArrayList<>(repairs);
            if (keepIdentity) {
                Deidentifier.copyUnchanged(file, draft);
            } else {
                warnings.addAll(Deidentifier.copy(file, draft));
            }
            consent.run();
            RecordingId id = RecordingId.newBuilder()
                    .setSiteId(siteId)
                    .setSha256(draft.finish())
                    .build();
            RecordingDescription description;
            try (EdfFile recording = EdfFile.open(new BlobSource(draft.content()))) {
                description = Descriptions.of(id, recording, draft.size(), warnings);
                stored.remember(id, recording.annotations());
            }
            String key = Storage.keyOf(id);
            boolean duplicate = blobs.contains(key);
            // A duplicate is committed too: the stored copy may be on its way out with a deleted study.
            draft.commit(key);
            meters.counter("somnigraph.ingest.stored.bytes").increment((double) draft.size());
            return StoreRecordingResponse.newBuilder()
                    .setRecording(description)
                    .setDuplicate(duplicate)
                    .build();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
