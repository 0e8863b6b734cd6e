package org.somnigraph.kit.rpc;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;

/** Where the other services are, and how long to wait for them. */
@ConfigMapping(prefix = "somnigraph.peers")
public interface PeerSettings {
    /** {@code host:port}, or a list of them. Calls are spread over every address that they have. */
    @WithDefault("127.0.0.1:9001")
    String ingest();

    @WithDefault("127.0.0.1:9002")
    String features();

    @WithDefault("127.0.0.1:9003")
    String inference();

    /** Whether the other services run in this JVM, so that calls need no socket and no copy. */
    @WithDefault("false")
    boolean inProcess();

    @WithDefault("false")
    boolean tls();

    /** PEM certificates to trust in place of the JVM's. */
    Optional<Path> trust();

    /** For a call that only looks something up. */
    @WithDefault("30s")
    Duration deadline();

    /** For a call that works through a whole recording or loads a model. */
    @WithDefault("15m")
    Duration workDeadline();

    /** For a call that carries a file at its sender's or receiver's pace. */
    @WithDefault("12h")
    Duration transferDeadline();
}
