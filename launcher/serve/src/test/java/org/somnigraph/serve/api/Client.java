package org.somnigraph.serve.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.somnigraph.faults.Fault;

/** A caller of the API. Paths without a leading slash are under /api/v1. */
record Client(Map<String, String> headers) {
    static final ObjectMapper JSON = new ObjectMapper();
    static final Client ANONYMOUS = new Client(Map.of());

    private static final String BOUNDARY = "boundary-of-the-api-tests";
    private static final HttpClient HTTP = HttpClient.newHttpClient();

    record Reply(int status, HttpHeaders headers, byte[] bytes) {
        String text() {
            return new String(bytes, UTF_8);
        }

        JsonNode json() {
            try {
                return JSON.readTree(bytes);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        @Nullable
        String header(String name) {
            return headers.firstValue(name).orElse(null);
        }

        Reply is(int expected) {
            assertThat(status).as(() -> text()).isEqualTo(expected);
            return this;
        }

        JsonNode ok() {
            assertThat(status).as(() -> text()).isBetween(200, 299);
            return json();
        }

        /** Gives the problem's detail. */
        String refused(Fault fault) {
            is(fault.httpStatus());
            assertThat(header("Content-Type")).startsWith("application/problem+json");
            assertThat(json().path("code").asText()).isEqualTo(fault.code());
            return json().path("detail").asText();
        }
    }

    record Part(String name, @Nullable String fileName, byte[] content) {
        static Part text(String name, String value) {
            return new Part(name, null, value.getBytes(UTF_8));
        }

        static Part file(String fileName, byte[] content) {
            return new Part("file", fileName, content);
        }
    }

    static Client bearer(String token) {
        return ANONYMOUS.with("Authorization", "Bearer " + token);
    }

    Client with(String header, Object value) {
        Map<String, String> more = new HashMap<>(headers);
        more.put(header, value.toString());
        return new Client(more);
    }

    Reply get(String path) {
        return send("GET", path, new byte[0]);
    }

    Reply delete(String path) {
        return send("DELETE", path, new byte[0]);
    }

    /** The body is JSON written with single quotes, and formatted with the values. */
    Reply json(String method, String path, String body, Object... values) {
        return with("Content-Type", "application/json")
                .send(method, path, body.replace('\'', '"').formatted(values).getBytes(UTF_8));
    }

    Reply post(String path, Part... parts) {
        return asForm().send("POST", path, form(parts));
    }

    Client asForm() {
        return with("Content-Type", "multipart/form-data; boundary=" + BOUNDARY);
    }

    static byte[] form(Part... parts) {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        for (Part part : parts) {
            String file = part.fileName() == null ? "" : "; filename=\"" + part.fileName() + "\"";
            String head = "--%s\r\nContent-Disposition: form-data; name=\"%s\"%s\r\n\r\n"
                    .formatted(BOUNDARY, part.name(), file);
            body.writeBytes(head.getBytes(UTF_8));
            body.writeBytes(part.content());
            body.writeBytes("\r\n".getBytes(UTF_8));
        }
        body.writeBytes(("--" + BOUNDARY + "--\r\n").getBytes(UTF_8));
        return body.toByteArray();
    }

    Reply send(String method, String path, byte[] body) {
        URI address = Platform.address().resolve("/api/v1/").resolve(path);
        HttpRequest.Builder request = HttpRequest.newBuilder(address)
                .timeout(Duration.ofMinutes(5))
                .method(method, HttpRequest.BodyPublishers.ofByteArray(body));
        headers.forEach(request::header);
        HttpResponse<byte[]> answer = HTTP.sendAsync(request.build(), HttpResponse.BodyHandlers.ofByteArray())
                .join();
        return new Reply(answer.statusCode(), answer.headers(), answer.body());
    }
}
