package org.somnigraph.benchmarks;

import java.io.IOException;
import java.io.OutputStream;
import java.net.Socket;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.somnigraph.testkit.ApiClient;
import org.somnigraph.testkit.ServeProcess;

/** Uploads copies of a night, each made distinct so that none is taken for a duplicate. */
final class Uploader {
    /** Seconds from the upload's first and from its last byte until the study was seen STAGED. */
    record Timing(double fromFirstByte, double fromLastByte) {}

    private record Answer(String text, long lastByteNanos) {
        String find(Pattern pattern) throws IOException {
            Matcher found = pattern.matcher(text);
            if (!found.find()) {
                throw new IOException("The answer lacks " + pattern + ": " + text);
            }
            return found.group(1);
        }
    }

    private interface Body {
        void writeTo(OutputStream out) throws IOException;
    }

    private static final String BOUNDARY = "somnigraph-benchmark-boundary";
    private static final String TUS = "Tus-Resumable: 1.0.0\r\n";
    private static final Pattern ID = Pattern.compile("\"id\":\"([^\"]+)\"");
    private static final Pattern LOCATION = Pattern.compile("(?im)^Location: (\\S+)");
    private static final Pattern STUDY = Pattern.compile("(?im)^Somnigraph-Study: (\\S+)");

    private final URI server;
    private final byte[] recording;
    private final int firstSample;
    private final ApiClient api;
    private final AtomicInteger serial = new AtomicInteger();

    Uploader(URI server, byte[] recording) {
        this.server = server;
        this.recording = recording;
        api = new ApiClient(server, ServeProcess.ADMIN_TOKEN);
        firstSample = Integer.parseInt(new String(recording, 184, 8, StandardCharsets.US_ASCII).strip());
    }

    Timing stageOne() throws IOException {
        long first = System.nanoTime();
        Answer answer = postForm();
        api.awaitStaged(answer.find(ID));
        long staged = System.nanoTime();
        return new Timing((staged - first) / 1e9, (staged - answer.lastByteNanos()) / 1e9);
    }

    /** Gives the study's id as soon as the upload is answered. */
    String sendPlain() throws IOException {
        return postForm().find(ID);
    }

    /** As {@link #sendPlain}, by tus, with a request for each piece. */
    String sendResumable(int pieceBytes) throws IOException {
        Answer answer = exchange("POST /api/v1/uploads", TUS + "Upload-Length: " + recording.length, 0, out -> {});
        String upload = answer.find(LOCATION);
        for (long next = 0; next < recording.length; next += pieceBytes) {
            int from = (int) next;
            int to = (int) Math.min(next + pieceBytes, recording.length);
            answer = exchange(
                    "PATCH " + upload,
                    TUS + "Content-Type: application/offset+octet-stream\r\nUpload-Offset: " + from,
                    to - from,
                    out -> write(out, from, to));
        }
        return answer.find(STUDY);
    }

    private Answer postForm() throws IOException {
        byte[] opening = ascii(
                "--" + BOUNDARY + "\r\nContent-Disposition: form-data; name=\"file\"; filename=\"night.edf\"\r\n\r\n");
        byte[] closing = ascii("\r\n--" + BOUNDARY + "--\r\n");
        return exchange(
                "POST /api/v1/studies",
                "Content-Type: multipart/form-data; boundary=" + BOUNDARY,
                opening.length + recording.length + closing.length,
                out -> {
                    out.write(opening);
                    write(out, 0, recording.length);
                    out.write(closing);
                });
    }

    /** The stretch that starts the file holds a serial number in place of the first samples. */
    private void write(OutputStream out, int from, int to) throws IOException {
        int next = from;
        if (from == 0) {
            out.write(recording, 0, firstSample);
            out.write(ByteBuffer.allocate(Integer.BYTES)
                    .putInt(serial.incrementAndGet())
                    .array());
            next = firstSample + Integer.BYTES;
        }
        out.write(recording, next, to - next);
    }

    /** A plain socket tells when the last byte has left, which an HTTP client hides. */
    private Answer exchange(String target, String headers, int bodyBytes, Body body) throws IOException {
        try (Socket socket = new Socket(server.getHost(), server.getPort())) {
            socket.setTcpNoDelay(true);
            OutputStream out = socket.getOutputStream();
            out.write(ascii(target + " HTTP/1.1\r\nHost: " + server.getAuthority() + "\r\nAuthorization: Bearer "
                    + ServeProcess.ADMIN_TOKEN + "\r\nConnection: close\r\n" + headers + "\r\nContent-Length: "
                    + bodyBytes + "\r\n\r\n"));
            body.writeTo(out);
            long last = System.nanoTime();
            String answer = new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            if (!answer.startsWith("HTTP/1.1 20")
                    || answer.toLowerCase(Locale.ROOT).contains("somnigraph-duplicate")) {
                throw new IOException("The upload did not make a new study: " + answer);
            }
            return new Answer(answer, last);
        }
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }
}
