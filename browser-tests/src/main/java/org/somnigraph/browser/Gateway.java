package org.somnigraph.browser;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.microsoft.playwright.APIResponse;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.options.RequestOptions;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.UUID;
import org.somnigraph.testkit.Program;
import org.somnigraph.testkit.ServeProcess;

/**
 * The REST API as the administrator, to set a scene and to see what the portal really saved. It has a client of its
 * own, because Playwright's passes a whole recording to its driver as one message, which takes minutes.
 */
final class Gateway {
    private static final ObjectMapper JSON = new ObjectMapper();

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final URI server;

    Gateway(URI server) {
        this.server = server;
    }

    /** Gives a window the session cookie without going through the form. */
    static void signIn(BrowserContext window, String username, String password) {
        asPortal(window, "POST", "/auth/session", Map.of("username", username, "password", password));
    }

    /** A request with a window's own cookie, which must succeed. */
    static void asPortal(BrowserContext window, String method, String path, Map<String, ?> body) {
        RequestOptions options = RequestOptions.create().setMethod(method).setHeader("X-Requested-With", "test");
        APIResponse response = window.request().fetch(path, options.setData(body));
        requireSuccess(path, response.status(), response.body());
    }

    JsonNode get(String path) {
        return json(download(path));
    }

    byte[] download(String path) {
        return call(path, HttpRequest.newBuilder());
    }

    JsonNode send(String method, String path, Map<String, ?> body) {
        BodyPublisher text = BodyPublishers.ofString(JSON.valueToTree(body).toString());
        return json(
                call(path, HttpRequest.newBuilder().method(method, text).header("Content-Type", "application/json")));
    }

    /** Uploads a recording with these query parameters, and gives the study's id. */
    String upload(String query, Path recording) {
        String boundary = UUID.randomUUID().toString();
        String head = "--" + boundary + "\r\nContent-Disposition: form-data; name=\"file\"; filename=\""
                + recording.getFileName() + "\"\r\n\r\n";
        try {
            HttpRequest.Builder request = HttpRequest.newBuilder()
                    .header("Content-Type", "multipart/form-data; boundary=" + boundary)
                    .POST(BodyPublishers.concat(
                            BodyPublishers.ofString(head),
                            BodyPublishers.ofFile(recording),
                            BodyPublishers.ofString("\r\n--" + boundary + "--\r\n")));
            return json(call("/studies?" + query, request)).path("id").asText();
        } catch (FileNotFoundException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Uploads a recording, waits until staging has ended, and gives the study's id. */
    String stage(String site, Path recording) {
        String id = upload("site=" + site, recording);
        for (int minute = 0; minute < Program.PATIENCE.toMinutes(); minute++) {
            if (!get("/studies/" + id + "?wait=60").path("staging").asBoolean()) {
                return id;
            }
        }
        throw new IllegalStateException("Study " + id + " is still being staged");
    }

    JsonNode currentScoring(String study) {
        return get("/studies/" + study + "/scorings/current");
    }

    static JsonNode json(byte[] bytes) {
        try {
            return JSON.readTree(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private byte[] call(String path, HttpRequest.Builder request) {
        request.uri(server.resolve("/api/v1" + path))
                .header("Authorization", "Bearer " + ServeProcess.ADMIN_TOKEN)
                .timeout(Program.PATIENCE);
        HttpResponse<byte[]> response = http.sendAsync(request.build(), HttpResponse.BodyHandlers.ofByteArray())
                .join();
        requireSuccess(path, response.statusCode(), response.body());
        return response.body();
    }

    private static void requireSuccess(String path, int status, byte[] body) {
        if (status / 100 != 2) {
            throw new IllegalStateException(
                    path + " answered " + status + ": " + new String(body, StandardCharsets.UTF_8));
        }
    }
}
