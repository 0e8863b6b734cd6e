package org.somnigraph.kit.rpc;

import io.grpc.EquivalentAddressGroup;
import io.grpc.NameResolver;
import io.grpc.NameResolverProvider;
import io.grpc.NameResolverRegistry;
import io.grpc.StatusOr;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;

/** Resolves {@code host:port,host:port} to each of its addresses. TLS checks the first host's name. */
final class AddressList extends NameResolverProvider {
    private static final String SCHEME = "somnigraph-list";

    static {
        NameResolverRegistry.getDefaultRegistry().register(new AddressList());
    }

    static String target(String addresses) {
        return SCHEME + ":///" + addresses.replace(" ", "");
    }

    @Override
    public @Nullable NameResolver newNameResolver(URI target, NameResolver.Args arguments) {
        if (!SCHEME.equals(target.getScheme())) {
            return null;
        }
        List<URI> addresses = Stream.of(target.getPath().substring(1).split(","))
                .map(address -> URI.create("//" + address))
                .toList();
        if (addresses.stream().anyMatch(address -> address.getHost() == null || address.getPort() < 0)) {
            throw new Refusal(
                    Fault.MISCONFIGURED,
                    "Each address must be host:port in " + target.getPath().substring(1));
        }
        return new Resolver(addresses);
    }

    @Override
    public String getDefaultScheme() {
        return SCHEME;
    }

    @Override
    protected boolean isAvailable() {
        return true;
    }

    @Override
    protected int priority() {
        return 0;
    }

    private static final class Resolver extends NameResolver {
        private final List<URI> addresses;
        private @Nullable Listener2 listener;

        Resolver(List<URI> addresses) {
            this.addresses = addresses;
        }

        @Override
        public String getServiceAuthority() {
            return addresses.get(0).getAuthority();
        }

        @Override
        public void start(Listener2 listener) {
            this.listener = listener;
            refresh();
        }

        @Override
        public void refresh() {
            List<EquivalentAddressGroup> resolved = addresses.stream()
                    .map(address ->
                            new EquivalentAddressGroup(new InetSocketAddress(address.getHost(), address.getPort())))
                    .toList();
            Objects.requireNonNull(listener)
                    .onResult2(ResolutionResult.newBuilder()
                            .setAddressesOrError(StatusOr.fromValue(resolved))
                            .build());
        }

        @Override
        public void shutdown() {}
    }
}
