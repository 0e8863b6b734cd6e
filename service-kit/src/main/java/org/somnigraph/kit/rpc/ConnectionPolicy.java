package org.somnigraph.kit.rpc;

import io.quarkus.arc.lookup.LookupUnlessProperty;
import io.quarkus.grpc.api.ServerBuilderCustomizer;
import io.quarkus.grpc.runtime.config.GrpcServerConfiguration;
import io.vertx.grpc.VertxServerBuilder;
import jakarta.inject.Singleton;
import java.util.concurrent.TimeUnit;

/** How the gRPC server treats its connections. In one JVM there are none. */
@Singleton
@LookupUnlessProperty(name = "somnigraph.peers.in-process", stringValue = "true", lookupIfMissing = true)
final class ConnectionPolicy implements ServerBuilderCustomizer<VertxServerBuilder> {
    @Override
    public void customize(GrpcServerConfiguration configuration, VertxServerBuilder builder) {
        builder.nettyBuilder()
                // A client looks for new replicas only when a connection ends. Calls under way are not cut.
                .maxConnectionAge(1, TimeUnit.MINUTES)
                .keepAliveTime(Peers.KEEP_ALIVE.toSeconds(), TimeUnit.SECONDS)
                .permitKeepAliveTime(Peers.KEEP_ALIVE.toSeconds() / 2, TimeUnit.SECONDS);
    }
}
