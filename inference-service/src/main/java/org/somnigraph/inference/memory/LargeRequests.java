package org.somnigraph.inference.memory;

import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.quarkus.arc.lookup.LookupUnlessProperty;
import io.quarkus.grpc.GlobalInterceptor;
import io.quarkus.grpc.api.ServerBuilderCustomizer;
import io.quarkus.grpc.runtime.config.GrpcServerConfiguration;
import io.vertx.grpc.VertxServerBuilder;
import jakarta.inject.Singleton;
import java.util.Map;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.somnigraph.kit.rpc.UnreadQueue;
import org.somnigraph.proto.v1.InferenceServiceGrpc;
import org.somnigraph.proto.v1.RegistryServiceGrpc;

/** Tensors and packages take memory before they can be admitted, so only a few are read at a time. */
@GlobalInterceptor
@Singleton
final class LargeRequests implements ServerInterceptor {
    private static final int TENSORS_WAITING = 256;
    private static final int PACKAGES_AT_ONCE = 2;
    private static final int PACKAGES_WAITING = 32;

    private final Map<String, UnreadQueue> byMethod;

    LargeRequests(@ConfigProperty(name = "somnigraph.inference.concurrency", defaultValue = "4") int concurrency) {
        byMethod = Map.of(
                InferenceServiceGrpc.getInferMethod().getFullMethodName(),
                new UnreadQueue(Math.max(1, concurrency / 2), TENSORS_WAITING),
                RegistryServiceGrpc.getRegisterModelMethod().getFullMethodName(),
                new UnreadQueue(PACKAGES_AT_ONCE, PACKAGES_WAITING));
    }

    @Override
    public <Q, R> ServerCall.Listener<Q> interceptCall(
            ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
        UnreadQueue queue = byMethod.get(call.getMethodDescriptor().getFullMethodName());
        return queue == null ? next.startCall(call, headers) : queue.start(call, headers, next);
    }

    /** A call that waits holds one window of its request, and gRPC would let that grow to 8 MiB. One JVM has no windows. */
    @Singleton
    @LookupUnlessProperty(name = "somnigraph.peers.in-process", stringValue = "true", lookupIfMissing = true)
    static final class Window implements ServerBuilderCustomizer<VertxServerBuilder> {
        private static final int BYTES = 256 << 10;

        @Override
        public void customize(GrpcServerConfiguration configuration, VertxServerBuilder server) {
            server.nettyBuilder().flowControlWindow(BYTES);
        }
    }
}
