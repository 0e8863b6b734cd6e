package org.somnigraph.study.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpServer;
import io.quarkus.test.junit.QuarkusTest;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.somnigraph.faults.Fault;

@QuarkusTest
class WebhookTest {
    private record Received(String path, Headers headers, String body) {}

    private Lab lab;
    private final List<Received> received = new CopyOnWriteArrayList<>();
    private final Queue<Integer> statuses = new ConcurrentLinkedQueue<>();
    private HttpServer receiver;
    private String origin;

    @BeforeEach
    void startAReceiver() throws IOException {
        lab = Lab.open();
        receiver = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
        origin = "http://127.0.0.1:" + receiver.getAddress().getPort();
        receiver.createContext("/", call -> {
            try (call) {
                received.add(new Received(
                        call.getRequestURI().getPath(),
                        call.getRequestHeaders(),
                        new String(call.getRequestBody().readAllBytes(), UTF_8)));
                call.getResponseHeaders().set("Location", origin + "/elsewhere");
                call.sendResponseHeaders(Objects.requireNonNullElse(statuses.poll(), 204), -1);
            }
        });
        receiver.start();
        allow("['" + origin + "']");
    }

    @AfterEach
    void stopIt() {
        allow("[]");
        receiver.stop(0);
    }

    @Test
    void aSignedMessageIsRepeatedUntilItIsTakenAndNoRedirectIsFollowed() throws Exception {
        String secret = register(origin + "/hook").is(201).json().path("secret").asText();
        statuses.addAll(List.of(500, 307));

        String study = lab.staged(1, Client.Part.text("subject", "SUBJECT-0815"));

        Platform.await("the message is taken", () -> lastResult().equals("HTTP 204"));
        assertThat(received).extracting(Received::path).containsExactly("/hook", "/hook", "/hook");
        assertThat(received.stream()
                        .map(message -> message.headers().getFirst("webhook-id"))
                        .distinct())
                .hasSize(1);
        Received last = received.get(2);
        Mac mac = Mac.getInstance("HmacSHA256");
        mac.init(new SecretKeySpec(Base64.getDecoder().decode(secret.replace("whsec_", "")), "HmacSHA256"));
        String signed = String.join(
                ".", last.headers().getFirst("webhook-id"), last.headers().getFirst("webhook-timestamp"), last.body());
        assertThat(last.headers().getFirst("webhook-signature"))
                .isEqualTo("v1," + Base64.getEncoder().encodeToString(mac.doFinal(signed.getBytes(UTF_8))));
        assertThat(last.body())
                .contains("study.staged", study.replace("studies/", ""), lab.id())
                .doesNotContain("SUBJECT-0815");
        assertThat(lab.admin().get(lab.path("webhooks")).text()).doesNotContain(secret);

        Lab.open().staged(1);
        String revision = lab.sign(study).path("id").asText();
        Platform.await("the signing is told", () -> received.size() == 4);
        assertThat(received.get(3).body()).as("and nothing of the other site").contains("study.signed");

        String physician = lab.person("READER");
        lab.admin()
                .json("PUT", lab.path("members/" + physician), "{'role': 'READER', 'physician': true}")
                .ok();
        Lab.browser(physician)
                .json("POST", study + "/scorings/" + revision + "/interpretation", "{'text': 'Little sleep'}")
                .ok();
        Platform.await("the interpretation is told", () -> received.size() == 5);
        assertThat(received.get(4).body()).contains("study.interpreted").doesNotContain("Little sleep");
    }

    @Test
    void onlyAllowedOriginsAreCalled() throws Exception {
        String hostAndPort = origin.replace("http://", "");
        for (String url : List.of(
                "https://" + hostAndPort,
                "http://user@" + hostAndPort,
                "ftp://" + hostAndPort,
                origin.replace("127.0.0.1", "localhost"),
                "not a url")) {
            register(url).refused(Fault.INVALID_REQUEST);
        }
        register(origin + "/hook").is(201);
        allow("[]");
        register(origin + "/second").refused(Fault.INVALID_REQUEST);

        lab.staged(1);

        Platform.await("the message is dropped", () -> lastResult().contains("no longer allowed"));
        assertThat(received).isEmpty();
    }

    private static void allow(String origins) {
        Platform.admin()
                .json("PUT", "webhook-origins", "{'origins': " + origins + "}")
                .ok();
    }

    private Client.Reply register(String url) {
        return lab.admin().json("POST", lab.path("webhooks"), "{'url': '%s'}", url);
    }

    private String lastResult() {
        return lab.admin()
                .get(lab.path("webhooks"))
                .ok()
                .at("/items/0/lastResult")
                .asText();
    }
}
