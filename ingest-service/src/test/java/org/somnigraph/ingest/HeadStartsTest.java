package org.somnigraph.ingest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.somnigraph.proto.v1.AppendPosition;
import org.somnigraph.proto.v1.FinishUploadRequest;
import org.somnigraph.proto.v1.StoreRecordingResponse;
import org.somnigraph.proto.v1.UploadId;

class HeadStartsTest extends IngestFixture {
    private static final UploadId ID =
            UploadId.newBuilder().setSiteId("north").setId("0123456789abcdef").build();
    private static final Duration LONG = Duration.ofMinutes(5);
    private static final String BLANKED = "0       X X X X ";

    private HeadStarts starts;

    @BeforeEach
    void allowOne() {
        starts = new HeadStarts(storage, intake, 1, LONG);
    }

    @AfterEach
    void stop() {
        starts.close();
    }

    @Test
    void itGivesWhatAPlainUploadWould() throws IOException {
        send(NIGHT, 0, 100);
        send(NIGHT, 100, 300_001);
        awaitDraft();
        assertThat(filesOnDisk()).noneMatch(file -> file.contains("Subject_Name"));
        send(NIGHT, 300_001, NIGHT.length);
        assertThat(stored()).isEmpty();

        StoreRecordingResponse early = finish(false).orElseThrow();

        assertThat(early.getDuplicate()).isFalse();
        assertThat(early.getRecording()).isEqualTo(store("north", NIGHT).getRecording());
    }

    /** Unpacking ends before the upload does. */
    @Test
    void aGzipFileWithPaddingIsNotStoredUnasked() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream gzip = new GZIPOutputStream(packed)) {
            gzip.write(NIGHT);
        }
        byte[] padded = Arrays.copyOf(packed.toByteArray(), packed.size() + 2000);
        send(padded, 0, packed.size() + 1000);
        await().atMost(LONG).until(() -> filesOnDisk().stream().anyMatch(file -> file.length() == NIGHT.length));

        starts.drop(ID);

        assertThat(stored()).isEmpty();
        assertThat(filesOnDisk()).noneMatch(file -> file.startsWith(BLANKED));
    }

    @Test
    void aSiteThatChangedItsMindAboutIdentitiesGetsNothingOfIt() throws IOException {
        send(NIGHT, 0, NIGHT.length);

        assertThat(finish(true)).isEmpty();
        assertThat(filesOnDisk()).hasSize(1);
    }

    @Test
    void anUploadThatLostItsPartsIsNotTakenForAShortNight() throws IOException {
        send(NIGHT, 0, NIGHT.length / 2);
        awaitDraft();
        new ResumableUpload(storage.blobs(), ID).delete();

        assertThat(finish(false)).isEmpty();
        assertThat(filesOnDisk()).isEmpty();
    }

    @Test
    void whatIsNoRecordingIsLeftForTheFinishToRefuse() throws IOException {
        send(new byte[5000], 0, 5000);

        assertThat(finish(false)).isEmpty();
        assertThat(filesOnDisk()).hasSize(1);
    }

    @Test
    void oneThatWaitsInVainEndsAndMakesRoomForAnother() {
        starts = new HeadStarts(storage, intake, 1, Duration.ofMillis(200));
        starts.consider(opening(ID.toBuilder().setSiteId("south").build(), NIGHT));
        new ResumableUpload(storage.blobs(), ID).append(0, NIGHT.length, new ByteArrayInputStream(NIGHT));

        await().atMost(LONG).until(() -> {
            starts.consider(opening(ID, NIGHT));
            return finish(false).isPresent();
        });
    }

    @Test
    void onlySoManyRun() {
        starts.consider(opening(ID.toBuilder().setSiteId("south").build(), NIGHT));
        send(NIGHT, 0, NIGHT.length);

        assertThat(finish(false)).isEmpty();
    }

    private void send(byte[] file, int from, int to) {
        starts.consider(opening(ID, file).toBuilder().setOffset(from).build());
        new ResumableUpload(storage.blobs(), ID)
                .append(from, file.length, new ByteArrayInputStream(file, from, to - from), () -> starts.nudge(ID));
    }

    private static AppendPosition opening(UploadId id, byte[] file) {
        return AppendPosition.newBuilder()
                .setUpload(id)
                .setTotalBytes(file.length)
                .setKeepIdentity(false)
                .build();
    }

    private Optional<StoreRecordingResponse> finish(boolean keepIdentity) {
        return starts.finish(FinishUploadRequest.newBuilder()
                .setUpload(ID)
                .setKeepIdentity(keepIdentity)
                .build());
    }

    private void awaitDraft() {
        await().atMost(LONG).until(() -> filesOnDisk().stream().anyMatch(file -> file.startsWith(BLANKED)));
    }

    private List<String> stored() {
        List<String> keys = new ArrayList<>();
        storage.blobs().list(Storage.recordingsOf("north"), entry -> keys.add(entry.key()));
        return keys;
    }
}
