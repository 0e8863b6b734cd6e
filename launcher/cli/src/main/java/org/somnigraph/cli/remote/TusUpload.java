package org.somnigraph.cli.remote;

import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Base64;
import java.util.Map;
import java.util.function.LongConsumer;
import java.util.stream.Collectors;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;

/** Sends one file by the tus protocol, going on from wherever the server says that it got to. */
final class TusUpload {
    static final int CHUNK_BYTES = 8 << 20;

    private static final String OFFSET = "Upload-Offset";

    /** The study that the file became, or that the site already had. */
    record Accepted(String studyId, boolean duplicate) {}

    private final Gateway gateway;
    private final UploadJournal journal;
    private final LocalFile file;
    private final Map<String, String> metadata;
    private long furthest;

    TusUpload(Gateway gateway, UploadJournal journal, LocalFile file, Map<String, String> metadata) {
        this.gateway = gateway;
        this.journal = journal;
        this.file = file;
        this.metadata = metadata;
    }

    Accepted send(Backoff backoff, LongConsumer sentBytes) throws IOException, InterruptedException {
        while (true) {
            try {
                Accepted accepted = attempt(backoff, sentBytes);
                journal.finish(file, accepted.studyId());
                return accepted;
            } catch (TryAgain failure) {
                backoff.after(failure);
            } catch (Refusal refusal) {
                if (refusal.fault() == Fault.CONFLICT) {
                    // The server has more than we thought, as after an answer that was lost.
                    backoff.after(new TryAgain(refusal.fault(), refusal.getMessage(), Duration.ZERO));
                    continue;
                }
                if (refusal.fault() != Fault.UNAUTHENTICATED) {
                    journal.forget(file);
                }
                throw refusal;
            }
        }
    }

    private Accepted attempt(Backoff backoff, LongConsumer sentBytes) throws IOException, InterruptedException {
        HttpResponse<byte[]> answer = resumeOrCreate();
        String upload = Gateway.path("/uploads/%s", journal.unfinished(file).orElseThrow(gateway::notSomnigraph));
        while (answer.headers().firstValue("Somnigraph-Study").isEmpty()) {
            long offset = offset(answer);
            if (offset > furthest) {
                furthest = offset;
                backoff.succeeded();
            }
            sentBytes.accept(offset);
            answer = gateway.send(request(upload)
                    .header(OFFSET, Long.toString(offset))
                    .header("Content-Type", "application/offset+octet-stream")
                    .method("PATCH", BodyPublishers.ofByteArray(chunk(offset))));
            if (answer.headers().firstValue("Somnigraph-Study").isEmpty() && offset(answer) <= offset) {
                throw new TryAgain(Fault.UNAVAILABLE, "The server took none of the bytes", Duration.ZERO);
            }
        }
        return new Accepted(
                answer.headers().firstValue("Somnigraph-Study").orElseThrow(),
                answer.headers().firstValue("Somnigraph-Duplicate").isPresent());
    }

    private HttpResponse<byte[]> resumeOrCreate() throws IOException, InterruptedException {
        String known = journal.unfinished(file).orElse(null);
        if (known != null) {
            try {
                return gateway.send(
                        request(Gateway.path("/uploads/%s", known)).method("HEAD", BodyPublishers.noBody()));
            } catch (Refusal refusal) {
                // An upload that expired begins again. So does one that was refused, as HEAD cannot carry the reason.
                if (refusal.fault() != Fault.NOT_FOUND && refusal.fault() != Fault.INVALID_REQUEST) {
                    throw refusal;
                }
            }
        }
        Base64.Encoder base64 = Base64.getEncoder();
        String pairs = metadata.entrySet().stream()
                .map(pair -> pair.getKey() + " "
                        + base64.encodeToString(pair.getValue().getBytes(StandardCharsets.UTF_8)))
                .collect(Collectors.joining(","));
        HttpResponse<byte[]> created = gateway.send(request("/uploads")
                .header("Upload-Length", Long.toString(file.sizeBytes()))
                .header("Upload-Metadata", pairs)
                .POST(BodyPublishers.noBody()));
        // Only the id is taken from the answer: the host in it may be one that a proxy hides.
        String location = created.headers().firstValue("Location").orElseThrow(gateway::notSomnigraph);
        journal.begin(file, location.substring(location.lastIndexOf('/') + 1));
        return created;
    }

    private long offset(HttpResponse<?> answer) {
        String text = answer.headers().firstValue(OFFSET).orElse("0");
        if (!text.matches("\\d{1,18}") || Long.parseLong(text) >= file.sizeBytes()) {
            throw gateway.notSomnigraph();
        }
        return Long.parseLong(text);
    }

    private byte[] chunk(long offset) throws IOException {
        byte[] chunk = new byte[(int) Math.min(CHUNK_BYTES, file.sizeBytes() - offset)];
        int length;
        try (InputStream in = Files.newInputStream(file.path())) {
            length = in.skip(offset) == offset ? in.readNBytes(chunk, 0, chunk.length) : 0;
        }
        if (length < chunk.length || !LocalFile.of(file.path()).equals(file)) {
            throw new Refusal(Fault.UNREADABLE_FILE, "The file changed while it was being sent, so no study was made");
        }
        return chunk;
    }

    private HttpRequest.Builder request(String path) {
        return gateway.request(path).header("Tus-Resumable", "1.0.0");
    }
}
