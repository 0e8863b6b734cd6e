package org.somnigraph.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.somnigraph.testkit.Program;
import org.somnigraph.testkit.ServeProcess;

/** The REST API, as a client with a bearer token sees it. */
record Api(URI address, Map<String, String> headers) {
    static final ObjectMapper JSON = new ObjectMapper();

    private static final String BOUNDARY = "somnigraph-test-boundary";
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    record Answer(int status, byte[] body) {
        String text() {
            return new String(body, StandardCharsets.UTF_8);
        }

        JsonNode json() {
            try {
                return JSON.readTree(body);
            } catch (IOException e) {
                throw new AssertionError("Not JSON: " + text(), e);
            }
        }

        Answer expect(int expected) {
            assertThat(status).as(() -> "the status of " + text()).isEqualTo(expected);
            return this;
        }
    }

    /** An empty token stands for none. */
    Api(URI address, String token) {
        this(address, token.isEmpty() ? Map.of() : Map.of("Authorization", "Bearer " + token));
    }

    Api(ServeProcess serve) {
        this(serve.address(), ServeProcess.ADMIN_TOKEN);
    }

    Api with(String header, String value) {
        Map<String, String> more = new HashMap<>(headers);
        more.put(header, value);
        return new Api(address, more);
    }

    /** A path that does not start with a slash is under {@code /api/v1}. */
    Answer get(String path) {
        return send(request(path).GET());
    }

    Answer send(String method, String path, String json) {
        return send(request(path)
                .header("Content-Type", "application/json")
                .header("X-Requested-With", "test")
                .method(method, BodyPublishers.ofString(json)));
    }

    Answer post(String path) {
        return send(request(path).POST(BodyPublishers.noBody()));
    }

    Answer upload(String path, byte[] file) {
        return upload(path, BodyPublishers.ofByteArray(file));
    }

    Answer upload(String path, BodyPublisher file) {
        String head = "--" + BOUNDARY + "\r\nContent-Disposition: form-data; name=\"file\"; filename=\""
                + Nights.FILE_NAME + "\"\r\nContent-Type: application/octet-stream\r\n\r\n";
        return send(request(path)
                .header("Content-Type", "multipart/form-data; boundary=" + BOUNDARY)
                .POST(BodyPublishers.concat(
                        BodyPublishers.ofString(head), file, BodyPublishers.ofString("\r\n--" + BOUNDARY + "--\r\n"))));
    }

    /** Uploads a night and waits until it is staged. */
    JsonNode stage(String site, byte[] night) {
        return awaitStaged(upload("studies?site=" + site, night)
                .expect(202)
                .json()
                .get("id")
                .asText());
    }

    JsonNode awaitStaged(String id) {
        JsonNode study = await().atMost(Program.PATIENCE)
                .pollDelay(Duration.ZERO)
                .until(
                        () -> get("studies/" + id + "?wait=20").expect(200).json(),
                        polled -> !polled.get("staging").asBoolean());
        assertThat(study.get("status").asText()).as(study::toString).isEqualTo("STAGED");
        return study;
    }

    String hypnogramCsv(JsonNode study) {
        return get("studies/" + study.get("id").asText() + "/hypnogram.csv")
                .expect(200)
                .text();
    }

    String newSite(String id) {
        send("POST", "sites", "{\"id\": \"" + id + "\", \"name\": \"Test lab\"}")
                .expect(201);
        return id;
    }

    private HttpRequest.Builder request(String path) {
        HttpRequest.Builder request = HttpRequest.newBuilder(
                        address.resolve(path.startsWith("/") ? path : "/api/v1/" + path))
                .timeout(Program.PATIENCE);
        headers.forEach(request::header);
        return request;
    }

    private static Answer send(HttpRequest.Builder request) {
        try {
            HttpResponse<byte[]> response = HTTP.send(request.build(), BodyHandlers.ofByteArray());
            return new Answer(response.statusCode(), response.body());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }
}
