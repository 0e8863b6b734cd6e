package org.somnigraph.kit.rpc;

import io.grpc.Metadata;
import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;

/** The secret by which the services know each other. There is no default: without one, nothing starts. */
@Startup
@Singleton
final class ServiceToken {
    private static final Metadata.Key<String> HEADER =
            Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER);
    private static final int MINIMUM_LENGTH = 32;

    private final String credential;
    private final List<byte[]> accepted;

    /** @param previous also accepted, so that replicas can move to a new token one at a time */
    ServiceToken(
            @ConfigProperty(name = "somnigraph.service-token") Optional<String> token,
            @ConfigProperty(name = "somnigraph.previous-service-token") Optional<String> previous) {
        credential = bearer("SOMNIGRAPH_SERVICE_TOKEN", token.orElse(""));
        accepted = Stream.concat(
                        Stream.of(credential),
                        previous.map(old -> bearer("SOMNIGRAPH_PREVIOUS_SERVICE_TOKEN", old)).stream())
                .map(value -> value.getBytes(StandardCharsets.US_ASCII))
                .toList();
    }

    void addTo(Metadata headers) {
        headers.put(HEADER, credential);
    }

    boolean isIn(Metadata headers) {
        byte[] offered = Objects.requireNonNullElse(headers.get(HEADER), "").getBytes(StandardCharsets.US_ASCII);
        return accepted.stream().anyMatch(token -> MessageDigest.isEqual(offered, token));
    }

    private static String bearer(String setting, String token) {
        String stripped = token.strip();
        if (stripped.length() < MINIMUM_LENGTH || !stripped.matches("\\p{Graph}+")) {
            throw new Refusal(
                    Fault.MISCONFIGURED,
                    setting + " must be a secret of at least " + MINIMUM_LENGTH
                            + " printable ASCII characters, the same for all four services");
        }
        return "Bearer " + stripped;
    }
}
