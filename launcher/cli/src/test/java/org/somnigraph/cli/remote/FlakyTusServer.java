package org.somnigraph.cli.remote;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;

/** A tus server that fails on cue, which a real one will not. RemoteCommandsIT covers the real one. */
final class FlakyTusServer implements AutoCloseable {
    /** What happens to a PATCH. */
    enum Cue {
        WORK,
        BUSY,
        DROP_AFTER_1000_BYTES,
        LOSE_THE_ANSWER,
        REFUSE
    }

    final Queue<Cue> cues = new ConcurrentLinkedQueue<>();
    final List<String> requests = new CopyOnWriteArrayList<>();
    final ByteArrayOutputStream received = new ByteArrayOutputStream();
    volatile boolean expired;

    private final HttpServer server;
    private long length;

    FlakyTusServer() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
        server.createContext("/api/v1", exchange -> {
            try (exchange) {
                handle(exchange);
            }
        });
        server.start();
    }

    String address() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    private void handle(HttpExchange exchange) throws IOException {
        String method = exchange.getRequestMethod();
        String offset = exchange.getRequestHeaders().getFirst("Upload-Offset");
        requests.add(offset == null ? method : method + " " + offset);
        if (method.equals("POST")) {
            length = Long.parseLong(exchange.getRequestHeaders().getFirst("Upload-Length"));
            received.reset();
            expired = false;
            exchange.getResponseHeaders().add("Location", "/api/v1/uploads/upload-1");
            exchange.sendResponseHeaders(201, -1);
        } else if (expired) {
            exchange.sendResponseHeaders(404, -1);
        } else if (method.equals("PATCH")) {
            patch(exchange, cues.isEmpty() ? Cue.WORK : cues.remove());
        } else {
            progress(exchange);
        }
    }

    private void patch(HttpExchange exchange, Cue cue) throws IOException {
        byte[] body = exchange.getRequestBody().readAllBytes();
        switch (cue) {
            case WORK -> {
                received.write(body);
                progress(exchange);
            }
            case BUSY -> {
                exchange.getResponseHeaders().add("Retry-After", "120");
                problem(exchange, 429, "overloaded");
            }
            case DROP_AFTER_1000_BYTES -> received.write(body, 0, 1000);
            case LOSE_THE_ANSWER -> received.write(body);
            case REFUSE -> problem(exchange, 415, "not-edf");
        }
    }

    private void progress(HttpExchange exchange) throws IOException {
        exchange.getResponseHeaders().add("Upload-Offset", Integer.toString(received.size()));
        if (received.size() == length) {
            exchange.getResponseHeaders().add("Somnigraph-Study", "study-1");
        }
        exchange.sendResponseHeaders(204, -1);
    }

    private static void problem(HttpExchange exchange, int status, String code) throws IOException {
        byte[] body =
                ("{\"code\":\"" + code + "\",\"detail\":\"It is " + code + "\"}").getBytes(StandardCharsets.UTF_8);
        exchange.sendResponseHeaders(status, body.length);
        exchange.getResponseBody().write(body);
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
