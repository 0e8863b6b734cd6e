package org.somnigraph.serve.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.somnigraph.postgres.Folders;
import org.somnigraph.testkit.Program;
import org.somnigraph.testkit.ServeProcess;

/** The one packaged platform that all tests of the API share. Each test works at sites of its own. */
final class Platform implements AutoCloseable {
    static final int WORKERS = 2;
    static final int MOST_QUEUED_PER_SITE = 8;

    private static @Nullable Platform running;

    private final Issuer issuer = new Issuer();
    private final Path data;
    private final ServeProcess serve;

    private Platform() {
        try {
            data = Files.createTempDirectory("somnigraph-api-");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        serve = ServeProcess.start(
                data,
                Map.of(
                        "QUARKUS_OIDC_TENANT_ENABLED",
                        "true",
                        "QUARKUS_OIDC_AUTH_SERVER_URL",
                        issuer.address(),
                        "QUARKUS_OIDC_CLIENT_ID",
                        Issuer.CLIENT,
                        "QUARKUS_OIDC_CREDENTIALS_SECRET",
                        Issuer.CLIENT_SECRET,
                        "SOMNIGRAPH_ADMIN_USERNAMES",
                        "oidc-admin",
                        "SOMNIGRAPH_STUDY_WORKERS",
                        String.valueOf(WORKERS),
                        "SOMNIGRAPH_STUDY_MAX_QUEUED_PER_SITE",
                        String.valueOf(MOST_QUEUED_PER_SITE)));
    }

    /** Starts the platform for the first test class, and has JUnit stop it after the last. */
    static final class Shared implements BeforeAllCallback {
        @Override
        public void beforeAll(ExtensionContext context) {
            running = context.getRoot()
                    .getStore(ExtensionContext.Namespace.GLOBAL)
                    .computeIfAbsent(Platform.class, key -> new Platform(), Platform.class);
        }
    }

    private static Platform get() {
        return Objects.requireNonNull(running, "Extend the test with Platform.Shared");
    }

    static URI address() {
        return get().serve.address();
    }

    static Issuer issuer() {
        return get().issuer;
    }

    static String log() {
        return get().serve.program().output();
    }

    static Client admin() {
        return Client.bearer(ServeProcess.ADMIN_TOKEN);
    }

    static Connection database() throws IOException, SQLException {
        Path postgres = get().data.resolve("postgres");
        String port =
                Files.readAllLines(postgres.resolve("data/postmaster.pid")).get(3);
        return DriverManager.getConnection(
                "jdbc:postgresql://127.0.0.1:" + port + "/postgres?currentSchema=study",
                "somnigraph",
                Files.readString(postgres.resolve("password")).strip());
    }

    /** Runs a statement behind the service's back, and gives the first column of what it returns. */
    static List<String> sql(String statement) throws IOException, SQLException {
        try (Connection database = database();
                Statement query = database.createStatement()) {
            List<String> values = new ArrayList<>();
            if (query.execute(statement)) {
                for (ResultSet rows = query.getResultSet(); rows.next(); ) {
                    values.add(rows.getString(1));
                }
            }
            return values;
        }
    }

    /** The files that the blob store holds for a site. */
    static List<Path> blobsOf(String site) {
        try (Stream<Path> files = Files.walk(get().data.resolve("blobs"))) {
            return files.filter(file -> file.toString().contains(site) && Files.isRegularFile(file))
                    .toList();
        } catch (IOException | UncheckedIOException goneMeanwhile) {
            return blobsOf(site);
        }
    }

    static void await(String what, Callable<Boolean> condition) throws Exception {
        long deadline = System.nanoTime() + Program.PATIENCE.toNanos();
        while (!condition.call()) {
            assertThat(System.nanoTime() - deadline).as("waiting until " + what).isNegative();
            Thread.sleep(100);
        }
    }

    @Override
    public void close() throws IOException {
        serve.close();
        issuer.close();
        Folders.delete(data);
    }
}
