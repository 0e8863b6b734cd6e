package org.somnigraph.system;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.UnknownFieldSet;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** Receives OTLP over HTTP, and reads as much of it as the tests need. The numbers are OTLP's field numbers. */
final class TraceCollector implements AutoCloseable {
    /** @param everything the whole encoded span, attributes and events included */
    record Span(String traceId, String service, String name, String everything) {}

    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    private final Queue<Span> spans = new ConcurrentLinkedQueue<>();

    TraceCollector() throws IOException {
        server.createContext("/v1/traces", exchange -> {
            field(ByteString.readFrom(exchange.getRequestBody()), 1).forEach(this::add);
            exchange.sendResponseHeaders(200, -1);
            exchange.close();
        });
        server.start();
    }

    String endpoint() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    List<Span> spans() {
        return List.copyOf(spans);
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private void add(ByteString resourceSpans) {
        String service = field(first(resourceSpans, 1), 1).stream()
                .filter(attribute -> first(attribute, 1).toStringUtf8().equals("service.name"))
                .map(attribute -> first(first(attribute, 2), 1).toStringUtf8())
                .findFirst()
                .orElseThrow();
        for (ByteString scope : field(resourceSpans, 2)) {
            for (ByteString span : field(scope, 2)) {
                String traceId = HexFormat.of().formatHex(first(span, 1).toByteArray());
                spans.add(new Span(
                        traceId, service, first(span, 5).toStringUtf8(), span.toString(StandardCharsets.ISO_8859_1)));
            }
        }
    }

    private static ByteString first(ByteString message, int number) {
        return field(message, number).get(0);
    }

    private static List<ByteString> field(ByteString message, int number) {
        try {
            return UnknownFieldSet.parseFrom(message).getField(number).getLengthDelimitedList();
        } catch (InvalidProtocolBufferException e) {
            throw new UncheckedIOException(e);
        }
    }
}
