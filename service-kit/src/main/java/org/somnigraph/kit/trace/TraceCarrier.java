package org.somnigraph.kit.trace;

import io.opentelemetry.api.GlobalOpenTelemetry;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.api.trace.StatusCode;
import io.opentelemetry.api.trace.propagation.W3CTraceContextPropagator;
import io.opentelemetry.context.Context;
import io.opentelemetry.context.Scope;
import io.opentelemetry.context.propagation.TextMapGetter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;

/** A trace as a W3C {@code traceparent} string, so that it can cross a call or wait in a job's row. */
public final class TraceCarrier {
    private static final String HEADER = "traceparent";
    private static final TextMapGetter<String> GETTER = new TextMapGetter<>() {
        @Override
        public Iterable<String> keys(String carrier) {
            return List.of(HEADER);
        }

        @Override
        public @Nullable String get(@Nullable String carrier, String key) {
            return key.equals(HEADER) ? carrier : null;
        }
    };

    private TraceCarrier() {}

    /** Empty when nothing is being traced. */
    public static String current() {
        Map<String, String> headers = new HashMap<>();
        W3CTraceContextPropagator.getInstance()
                .inject(Context.current(), headers, (carrier, key, value) -> headers.put(key, value));
        return headers.getOrDefault(HEADER, "");
    }

    /** Runs the work as a span of that trace, or of a new one if the string is empty. */
    public static void resume(@Nullable String traceParent, String spanName, Runnable work) {
        resume(traceParent, spanName, SpanKind.INTERNAL, work);
    }

    public static void resume(@Nullable String traceParent, String spanName, SpanKind kind, Runnable work) {
        Context parent = traceParent == null || traceParent.isEmpty()
                ? Context.root()
                : W3CTraceContextPropagator.getInstance().extract(Context.root(), traceParent, GETTER);
        Span span = GlobalOpenTelemetry.getTracer("org.somnigraph")
                .spanBuilder(spanName)
                .setSpanKind(kind)
                .setParent(parent)
                .startSpan();
        Scope scope = span.makeCurrent();
        try {
            work.run();
        } catch (RuntimeException e) {
            span.setStatus(StatusCode.ERROR, (e instanceof Refusal refusal ? refusal.fault() : Fault.INTERNAL).code());
            throw e;
        } finally {
            scope.close();
            span.end();
        }
    }
}
