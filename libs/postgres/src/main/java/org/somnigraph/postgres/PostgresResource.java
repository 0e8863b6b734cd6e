package org.somnigraph.postgres;

import io.quarkus.test.common.QuarkusTestResourceLifecycleManager;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Gives a Quarkus test an empty database of its own. */
public final class PostgresResource implements QuarkusTestResourceLifecycleManager {
    private final Path folder = Path.of(System.getProperty("java.io.tmpdir"), "somnigraph-test-" + UUID.randomUUID());
    private @Nullable EmbeddedPostgres server;

    @Override
    public Map<String, String> start() {
        server = EmbeddedPostgres.start(folder);
        return server.settings();
    }

    @Override
    public void stop() {
        if (server != null) {
            server.close();
        }
        try {
            Folders.delete(folder);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
