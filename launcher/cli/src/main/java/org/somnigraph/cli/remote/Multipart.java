package org.somnigraph.cli.remote;

import java.io.IOException;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;

/** Streams files as multipart/form-data, which the JDK's client cannot do by itself. */
final class Multipart {
    private Multipart() {}

    /** Each part is named by its key, and the files' own names stay out of the headers. */
    static HttpRequest.Builder post(HttpRequest.Builder request, Map<String, Path> parts) throws IOException {
        String boundary = UUID.randomUUID().toString();
        List<BodyPublisher> pieces = new ArrayList<>();
        for (Map.Entry<String, Path> part : parts.entrySet()) {
            if (!Files.isRegularFile(part.getValue()) || !Files.isReadable(part.getValue())) {
                throw new Refusal(Fault.UNREADABLE_FILE, part.getValue() + " is not a file that can be read");
            }
            pieces.add(BodyPublishers.ofString("--" + boundary + "\r\nContent-Disposition: form-data; name=\""
                    + part.getKey() + "\"; filename=\"" + part.getKey()
                    + "\"\r\nContent-Type: application/octet-stream\r\n\r\n"));
            pieces.add(BodyPublishers.ofFile(part.getValue()));
            pieces.add(BodyPublishers.ofString("\r\n"));
        }
        pieces.add(BodyPublishers.ofString("--" + boundary + "--\r\n"));
        return request.header("Content-Type", "multipart/form-data; boundary=" + boundary)
                .POST(BodyPublishers.concat(pieces.toArray(BodyPublisher[]::new)));
    }
}
