package org.somnigraph.kit.rpc;

import io.quarkus.arc.lookup.LookupUnlessProperty;
import io.quarkus.grpc.api.ServerBuilderCustomizer;
import io.quarkus.grpc.runtime.config.GrpcServerConfiguration;
import io.vertx.grpc.VertxServerBuilder;
import jakarta.inject.Singleton;
import java.util.concurrent.TimeUnit;

/** Pings clients, so that the calls of one that has vanished end. In one JVM there are no connections. */
@Singleton
@LookupUnlessProperty(name = "somnigraph.peers.in-process", stringValue = "true", lookupIfMissing = true)
final class ConnectionPolicy implements ServerBuilderCustomizer<VertxServerBuilder> {
    @Override
    public void customize(GrpcServerConfiguration configuration, VertxServerBuilder builder) {
        builder.nettyBuilder()
                .keepAliveTime(Peers.KEEP_ALIVE.toSeconds(), TimeUnit.SECONDS)
                .keepAliveTimeout(Peers.KEEP_ALIVE_ANSWER.toSeconds(), TimeUnit.SECONDS)
                .permitKeepAliveTime(Peers.KEEP_ALIVE.toSeconds() / 2, TimeUnit.SECONDS);
    }
}
