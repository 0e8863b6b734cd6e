package org.somnigraph.kit.rpc;

import io.grpc.ChannelCredentials;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.TlsChannelCredentials;
import io.grpc.inprocess.InProcessChannelBuilder;
import io.quarkus.runtime.Startup;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;

/** The other services. A connection is made on first use. */
@Startup
@Singleton
public final class Peers {
    static final int MAX_METADATA_BYTES = 64 * 1024;
    static final Duration KEEP_ALIVE = Duration.ofSeconds(20);

    /** Long, because a ping waits behind the data on a busy connection, and giving up fails every call on it. */
    static final Duration KEEP_ALIVE_ANSWER = Duration.ofMinutes(1);

    /** 32 MiB of tensors and their envelope. */
    private static final int MAX_MESSAGE_BYTES = 35_000_000;

    private final Peer ingest;
    private final Peer features;
    private final Peer inference;

    Peers(PeerSettings settings, ServiceToken token) {
        ingest = new Peer("ingest-service", channel(settings.ingest(), settings), token, settings);
        features = new Peer("feature-service", channel(settings.features(), settings), token, settings);
        inference = new Peer("inference-service", channel(settings.inference(), settings), token, settings);
    }

    public Peer ingest() {
        return ingest;
    }

    public Peer features() {
        return features;
    }

    /** Serves the registry too. */
    public Peer inference() {
        return inference;
    }

    @PreDestroy
    void close() {
        Stream.of(ingest, features, inference).forEach(Peer::close);
    }

    private static ManagedChannel channel(String address, PeerSettings settings) {
        if (settings.inProcess()) {
            return InProcessChannelBuilder.forName("somnigraph")
                    .directExecutor()
                    .build();
        }
        return Grpc.newChannelBuilder(Replicas.target(address), credentials(settings))
                .defaultLoadBalancingPolicy("round_robin")
                .disableServiceConfigLookUp()
                .keepAliveTime(KEEP_ALIVE.toSeconds(), TimeUnit.SECONDS)
                .keepAliveTimeout(KEEP_ALIVE_ANSWER.toSeconds(), TimeUnit.SECONDS)
                .maxInboundMessageSize(MAX_MESSAGE_BYTES)
                .maxInboundMetadataSize(MAX_METADATA_BYTES)
                // Retry buffers would hold a copy of every upload's first megabytes.
                .perRpcBufferLimit(64 * 1024)
                .build();
    }

    private static ChannelCredentials credentials(PeerSettings settings) {
        if (!settings.tls()) {
            return InsecureChannelCredentials.create();
        }
        TlsChannelCredentials.Builder tls = TlsChannelCredentials.newBuilder();
        try {
            if (settings.trust().isPresent()) {
                tls.trustManager(settings.trust().get().toFile());
            }
        } catch (IOException e) {
            throw new Refusal(Fault.MISCONFIGURED, "SOMNIGRAPH_PEERS_TRUST cannot be read: " + e.getMessage(), e);
        }
        return tls.build();
    }
}
