package org.somnigraph.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.somnigraph.testkit.ApiClient;
import org.somnigraph.testkit.Ports;
import org.somnigraph.testkit.Program;

/** Keycloak's own distribution on loopback, with one realm in which nothing has been changed. */
final class Keycloak implements AutoCloseable {
    private static final String REALM = "sleep";
    private static final String PASSWORD = "a password for this test only";
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private final int port = Ports.free();
    private final Map<String, String> environment = new HashMap<>();
    private final Program server;

    Keycloak(Path folder) {
        Path bin = Path.of(System.getProperty("somnigraph.keycloak.home"), "bin");
        environment.put("PATH", bin + ":" + System.getenv("PATH"));
        environment.put("JAVA_HOME", System.getProperty("java.home"));
        String quick = String.join(" ", Program.QUICK_JVM);
        environment.put("JAVA_OPTS", quick + " -Xmx768m");
        // The command line keeps its session in the user's home.
        environment.put("KC_OPTS", quick + " -Duser.home=" + folder);
        environment.put("KC_BOOTSTRAP_ADMIN_USERNAME", "admin");
        environment.put("KC_BOOTSTRAP_ADMIN_PASSWORD", PASSWORD);
        environment.put("REALM", REALM);
        server = new Program(
                List.of(bin + "/kc.sh", "start-dev", "--db=dev-mem", "--http-host=127.0.0.1", "--http-port=" + port),
                environment,
                "keycloak");
        server.awaitOutput(Pattern.compile("Listening on"));
        administer("""
                kcadm.sh config credentials --server "$SERVER" --realm master --user admin --password "$PASSWORD"
                kcadm.sh create realms -s realm="$REALM" -s enabled=true
                """, Map.of("SERVER", "http://127.0.0.1:" + port, "PASSWORD", PASSWORD));
    }

    String issuer() {
        return "http://127.0.0.1:" + port + "/realms/" + REALM;
    }

    /** Runs a script that has {@code kcadm.sh}, signed in, and {@code $REALM}. */
    void administer(String script, Map<String, String> variables) {
        Map<String, String> all = new HashMap<>(environment);
        all.putAll(variables);
        try (Program shell = new Program(List.of("sh", "-euc", script), all, "kcadm")) {
            assertThat(shell.awaitExit()).as(shell::output).isZero();
        }
    }

    void addPerson(String username) {
        administer("""
                kcadm.sh create users -r "$REALM" -s username="$NAME" -s enabled=true -s email="$NAME@example.org" \\
                  -s firstName=Test -s lastName="$NAME"
                kcadm.sh set-password -r "$REALM" --username "$NAME" --new-password "$PASSWORD"
                """, Map.of("NAME", username, "PASSWORD", PASSWORD));
    }

    /** The answer of the token endpoint. */
    JsonNode tokens(String client, String secret, Map<String, String> grant) throws IOException, InterruptedException {
        Map<String, String> fields = new HashMap<>(grant);
        fields.put("client_id", client);
        fields.put("client_secret", secret);
        HttpResponse<String> answer = HTTP.send(
                post(issuer() + "/protocol/openid-connect/token", fields).build(), BodyHandlers.ofString());
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
        return ApiClient.JSON.readTree(answer.body());
    }

    @Override
    public void close() {
        server.close();
    }

    private static HttpRequest.Builder post(String address, Map<String, String> fields) {
        return HttpRequest.newBuilder(URI.create(address))
                .header("Content-Type", "application/x-www-form-urlencoded")
                .POST(BodyPublishers.ofString(fields.entrySet().stream()
                        .map(field -> field.getKey() + "=" + URLEncoder.encode(field.getValue(), UTF_8))
                        .collect(Collectors.joining("&"))));
    }

    /** Keeps cookies and fills in Keycloak's form. The JDK's cookie store would withhold secure cookies on loopback. */
    static final class Browser {
        private static final Pattern FORM = Pattern.compile("<form id=\"kc-form-login\"[^>]* action=\"([^\"]+)\"");

        final Map<String, String> cookies = new HashMap<>();
        int passwordsTyped;
        private final String username;

        Browser(String username) {
            this.username = username;
        }

        /** Follows redirects, signing in if asked to, until one leads to this path. That one is given, not visited. */
        URI goUntil(String start, String path) throws IOException, InterruptedException {
            HttpResponse<String> answer = send(HttpRequest.newBuilder(URI.create(start)));
            for (int step = 0; step < 8; step++) {
                Matcher form = FORM.matcher(answer.body());
                if (form.find()) {
                    passwordsTyped++;
                    answer = send(post(
                            form.group(1).replace("&amp;", "&"), Map.of("username", username, "password", PASSWORD)));
                    continue;
                }
                assertThat(answer.statusCode()).as(answer.body()).isEqualTo(302);
                URI next = answer.uri()
                        .resolve(answer.headers().firstValue("Location").orElseThrow());
                if (next.getPath().equals(path)) {
                    return next;
                }
                answer = send(HttpRequest.newBuilder(next));
            }
            throw new AssertionError("Never sent to " + path + ": " + answer.body());
        }

        String cookieHeader() {
            return cookies.entrySet().stream().map(Object::toString).collect(Collectors.joining("; "));
        }

        private HttpResponse<String> send(HttpRequest.Builder request) throws IOException, InterruptedException {
            HttpResponse<String> answer = HTTP.send(
                    request.header("Cookie", cookieHeader())
                            .timeout(Program.PATIENCE)
                            .build(),
                    BodyHandlers.ofString());
            for (String header : answer.headers().allValues("Set-Cookie")) {
                String[] cookie = header.split(";", 2)[0].split("=", 2);
                cookies.put(cookie[0], cookie[1]);
            }
            cookies.values().removeIf(String::isEmpty);
            return answer;
        }
    }
}
