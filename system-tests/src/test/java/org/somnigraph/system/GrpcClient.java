package org.somnigraph.system;

import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.ChannelCredentials;
import io.grpc.ClientInterceptors;
import io.grpc.Grpc;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.TlsChannelCredentials;
import io.grpc.stub.ClientCalls;
import io.grpc.stub.MetadataUtils;
import java.io.IOException;
import java.io.InputStream;
import org.somnigraph.proto.v1.InferenceServiceGrpc;
import org.somnigraph.proto.v1.RegistryServiceGrpc;

/** Calls one replica of the cluster directly. */
final class GrpcClient implements AutoCloseable {
    private final ManagedChannel channel;

    GrpcClient(Cluster cluster, Replica replica) throws IOException {
        this(
                replica,
                TlsChannelCredentials.newBuilder()
                        .trustManager(cluster.certificates.certificate().toFile())
                        .build());
    }

    GrpcClient(Replica replica, ChannelCredentials credentials) {
        channel = Grpc.newChannelBuilder(replica.grpcAddress(), credentials)
                .proxyDetector(address -> null)
                .build();
    }

    InferenceServiceGrpc.InferenceServiceBlockingStub inference() {
        return InferenceServiceGrpc.newBlockingStub(with(Cluster.SERVICE_TOKEN));
    }

    RegistryServiceGrpc.RegistryServiceBlockingStub registry() {
        return RegistryServiceGrpc.newBlockingStub(with(Cluster.SERVICE_TOKEN));
    }

    /** How a call with one empty message ends. An empty token stands for none. */
    <Q, R> Status.Code statusOf(MethodDescriptor<Q, R> method, String token) {
        try {
            Q empty = method.parseRequest(InputStream.nullInputStream());
            ClientCalls.blockingServerStreamingCall(with(token), method, CallOptions.DEFAULT, empty)
                    .forEachRemaining(reply -> {});
            return Status.Code.OK;
        } catch (StatusRuntimeException e) {
            return e.getStatus().getCode();
        }
    }

    @Override
    public void close() {
        channel.shutdownNow();
    }

    private Channel with(String token) {
        Metadata headers = new Metadata();
        if (!token.isEmpty()) {
            headers.put(Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER), "Bearer " + token);
        }
        return ClientInterceptors.intercept(channel, MetadataUtils.newAttachHeadersInterceptor(headers));
    }
}
