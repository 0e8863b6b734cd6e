package org.somnigraph.study.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import io.tus.java.client.TusClient;
import io.tus.java.client.TusUpload;
import io.tus.java.client.TusUploader;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.somnigraph.faults.Fault;

@QuarkusTest
class ResumableUploadTest {
    private Lab lab;
    private Client tus;

    @BeforeEach
    void openALab() {
        lab = Lab.open();
        tus = lab.scorer().with("Tus-Resumable", "1.0.0");
    }

    @Test
    void anUploadResumesWhereItsConnectionBroke() throws Exception {
        byte[] night = Lab.night(1);
        String upload = create(night.length);
        beginPatch(upload, night, night.length / 2).close();
        Platform.await("the first bytes are kept", () -> offset(upload) > 0);
        int kept = offset(upload);
        assertThat(kept).isLessThanOrEqualTo(night.length / 2);
        append(upload, 0, night).refused(Fault.CONFLICT);

        Client.Reply last = append(upload, kept, Arrays.copyOfRange(night, kept, night.length))
                .is(204);

        String study = last.header("Somnigraph-Study");
        assertThat(lab.settled("studies/" + study, "STAGED").path("subject").asText())
                .isEqualTo("S-1");
        assertThat(tus.send("HEAD", upload, new byte[0]).header("Somnigraph-Study"))
                .isEqualTo(study);
        assertThat(lab.upload(night)).as("the same bytes sent whole").endsWith(study);
        assertThat(append(create(night.length), 0, night).is(204).header("Somnigraph-Duplicate"))
                .isEqualTo("true");
        lab.admin().delete("studies/" + study).is(204);
        Platform.await(
                "the uploads' bytes are gone too",
                () -> Platform.blobsOf(lab.id()).isEmpty());
    }

    @Test
    void theOfficialJavaClientUploadsANight() throws Exception {
        byte[] night = Lab.night(1);
        TusClient client = new TusClient();
        client.setUploadCreationURL(
                Platform.address().resolve("/api/v1/uploads").toURL());
        client.setHeaders(lab.scorer().headers());
        TusUpload upload = new TusUpload();
        upload.setInputStream(new ByteArrayInputStream(night));
        upload.setSize(night.length);

        TusUploader sender = client.createUpload(upload);
        sender.setChunkSize(64 * 1024);
        sender.setRequestPayloadSize(night.length / 3);
        int sent;
        do {
            sent = sender.uploadChunk();
        } while (sent > -1);
        sender.finish();

        String study =
                tus.send("HEAD", sender.getUploadURL().getPath(), new byte[0]).header("Somnigraph-Study");
        lab.settled("studies/" + study, "STAGED");
    }

    @Test
    void onlyAnUploadTakesItsMethodFromAHeader() {
        String upload = create(1000);
        String study = lab.staged(1);

        tus.with("X-HTTP-Method-Override", "DELETE")
                .send("POST", upload, new byte[0])
                .is(204);
        lab.admin().with("X-HTTP-Method-Override", "DELETE").get(study).is(200);

        tus.send("HEAD", upload, new byte[0]).is(404);
        lab.reader().get(study).is(200);
    }

    @Test
    void aRefusedTerminatedOrExpiredUploadLeavesNothing() throws Exception {
        byte[] page = "<html>no recording</html>".getBytes(UTF_8);
        String refused = create(page.length);
        append(refused, 0, page).refused(Fault.NOT_EDF);
        String terminated = create(1000);
        append(terminated, 0, page).is(204);
        tus.delete(terminated).is(204);
        String expired = create(1000);
        append(expired, 0, page).is(204);
        assertThat(Platform.blobsOf(lab.id())).isNotEmpty();

        Platform.sql("update upload set expires_at = now() - interval '1 second' where site_id = '" + lab.id() + "'");
        Platform.sql("update chore set execution_time = now() where task_name = 'expire-uploads'");

        Platform.await("their bytes are gone", () -> Platform.blobsOf(lab.id()).isEmpty());
        Stream.of(refused, terminated, expired)
                .forEach(upload -> tus.send("HEAD", upload, new byte[0]).is(404));
        assertThat(lab.studies()).isZero();
    }

    @Test
    void aLatePieceKeepsItsUploadForAnotherDay() throws Exception {
        String upload = create(1000);
        String ours = " where site_id = '" + lab.id() + "'";
        append(upload, 0, new byte[10]).is(204);
        Platform.sql("update upload set expires_at = now() + interval '1 hour'" + ours);

        append(upload, 10, new byte[10]).is(204);

        assertThat(Platform.sql("select 1 from upload" + ours + " and expires_at > now() + interval '23 hours'"))
                .hasSize(1);
    }

    @Test
    void anUploadCancelledWhileItsBytesAreComingLeavesNothing() throws Exception {
        byte[] night = Lab.night(1);
        String upload = create(night.length + 1);
        String expiry = "select expires_at from upload where site_id = '" + lab.id() + "'";
        String drops = "select 1 from chore where task_name = 'drop-upload' and task_instance like '" + lab.id() + "%'";
        List<String> untouched = Platform.sql(expiry);
        try (Socket patch = beginPatch(upload, night, 1000)) {
            Platform.await("the PATCH is under way", () -> !Platform.sql(expiry).equals(untouched));

            tus.delete(upload).is(204);
            Platform.await(
                    "what there was is dropped", () -> Platform.sql(drops).isEmpty());
            patch.getOutputStream().write(night, 1000, night.length - 1000);
            assertThat(new BufferedReader(new InputStreamReader(patch.getInputStream(), UTF_8)).readLine())
                    .startsWith("HTTP/1.1");
        }

        Platform.await("no drop is pending", () -> Platform.sql(drops).isEmpty());
        assertThat(Platform.blobsOf(lab.id())).isEmpty();
    }

    @Test
    void theProtocolsRulesHold() {
        Client.Reply options =
                lab.scorer().send("OPTIONS", "uploads", new byte[0]).is(204);
        assertThat(options.header("Tus-Version")).isEqualTo("1.0.0");
        long limit = Long.parseLong(options.header("Tus-Max-Size"));
        tus.with("Upload-Length", limit + 1)
                .send("POST", "uploads", new byte[0])
                .refused(Fault.LIMIT_EXCEEDED);
        tus.with("Upload-Length", 0).send("POST", "uploads", new byte[0]).refused(Fault.EMPTY_FILE);
        tus.with("Upload-Length", 9)
                .with("Upload-Metadata", "subject ***")
                .send("POST", "uploads", new byte[0])
                .refused(Fault.INVALID_REQUEST);
        lab.scorer()
                .with("Upload-Length", 9)
                .send("POST", "uploads", new byte[0])
                .refused(Fault.PRECONDITION_FAILED);
        String upload = create(9);
        tus.with("Upload-Offset", 0).json("PATCH", upload, "{}").refused(Fault.UNSUPPORTED_MEDIA_TYPE);
        assertThat(append(upload, 0, new byte[10]).status())
                .as("more than was announced")
                .isBetween(400, 499);
    }

    private String create(long length) {
        return tus.with("Upload-Length", length)
                .with("Upload-Metadata", "subject " + Base64.getEncoder().encodeToString("S-1".getBytes(UTF_8)))
                .send("POST", "uploads", new byte[0])
                .is(201)
                .header("Location");
    }

    private int offset(String upload) {
        return Integer.parseInt(tus.send("HEAD", upload, new byte[0]).is(200).header("Upload-Offset"));
    }

    private Client.Reply append(String upload, int offset, byte[] bytes) {
        return tus.with("Upload-Offset", offset)
                .with("Content-Type", "application/offset+octet-stream")
                .send("PATCH", upload, bytes);
    }

    /** Sends the first bytes of a PATCH that announces the whole night. */
    private Socket beginPatch(String upload, byte[] night, int bytes) throws IOException {
        Socket socket =
                new Socket(Platform.address().getHost(), Platform.address().getPort());
        String head = """
                    PATCH %s HTTP/1.1\r
                    Host: localhost\r
                    Authorization: %s\r
                    Tus-Resumable: 1.0.0\r
                    Upload-Offset: 0\r
                    Content-Type: application/offset+octet-stream\r
                    Content-Length: %d\r
                    Expect: 100-continue\r
                    \r
                    """.formatted(upload, tus.headers().get("Authorization"), night.length);
        socket.getOutputStream().write(head.getBytes(UTF_8));
        BufferedReader answer = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
        assertThat(answer.readLine()).contains("100");
        socket.getOutputStream().write(night, 0, bytes);
        return socket;
    }
}
