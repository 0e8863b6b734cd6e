package org.somnigraph.browser;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.microsoft.playwright.APIRequestContext;
import com.microsoft.playwright.APIResponse;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.options.FormData;
import com.microsoft.playwright.options.RequestOptions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Map;
import org.somnigraph.testkit.ServeProcess;

/** The REST API as the administrator, to set a scene and to see what the portal really saved. */
final class Gateway {
    private static final ObjectMapper JSON = new ObjectMapper();

    private final APIRequestContext http;

    Gateway(BrowserContext window) {
        this.http = window.request();
    }

    /** Gives a window the session cookie without going through the form. */
    static void signIn(BrowserContext window, String username, String password) {
        asPortal(window, "POST", "/auth/session", Map.of("username", username, "password", password));
    }

    /** A request with a window's own cookie, which must succeed. */
    static void asPortal(BrowserContext window, String method, String path, Map<String, ?> body) {
        RequestOptions options = RequestOptions.create().setMethod(method).setHeader("X-Requested-With", "test");
        bodyOf(window.request().fetch(path, options.setData(body)));
    }

    JsonNode get(String path) {
        return json(download(path));
    }

    byte[] download(String path) {
        return call(path, RequestOptions.create());
    }

    JsonNode send(String method, String path, Map<String, ?> body) {
        return json(call(path, RequestOptions.create().setMethod(method).setData(body)));
    }

    JsonNode post(String path, FormData form) {
        return json(call(path, RequestOptions.create().setMethod("POST").setMultipart(form)));
    }

    /** Uploads a recording, waits until staging has ended, and gives the study's id. */
    String stage(String site, Path recording) {
        String id = post("/studies?site=" + site, FormData.create().set("file", recording))
                .path("id")
                .asText();
        awaitStaging(id);
        return id;
    }

    JsonNode awaitStaging(String id) {
        for (int minute = 0; minute < 5; minute++) {
            JsonNode study = get("/studies/" + id + "?wait=60");
            if (!study.path("staging").asBoolean()) {
                return study;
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

    private byte[] call(String path, RequestOptions options) {
        return bodyOf(
                http.fetch("/api/v1" + path, options.setHeader("Authorization", "Bearer " + ServeProcess.ADMIN_TOKEN)));
    }

    private static byte[] bodyOf(APIResponse response) {
        if (!response.ok()) {
            throw new IllegalStateException(response.url() + " answered " + response.status() + ": " + response.text());
        }
        return response.body();
    }
}
