package org.somnigraph.postgres;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddedPostgresTest {
    @TempDir
    static Path parent;

    private final Path folder = parent.resolve("a folder");

    @Test
    void commitsAreFlushedAndThePasswordIsRequired() throws SQLException {
        try (EmbeddedPostgres server = EmbeddedPostgres.start(folder)) {
            assertThat(query(server, "show fsync")).isEqualTo("on");
            assertThat(query(server, "show synchronous_commit")).isEqualTo("on");
            assertThat(query(server, "show listen_addresses")).isEqualTo("127.0.0.1");
            assertThat(query(server, "select lower('ÉVEIL')")).isEqualTo("éveil");
            assertThatThrownBy(() -> DriverManager.getConnection(server.jdbcUrl(), server.user(), "wrong"))
                    .hasMessageContaining("password authentication failed");
        }
    }

    @Test
    void aKilledServerComesBackWithWhatItCommitted() throws SQLException {
        try (EmbeddedPostgres killed = EmbeddedPostgres.start(folder)) {
            query(killed, "create table kept as select 'a night' as what");
            ProcessHandle process = killed.process().orElseThrow();
            List<ProcessHandle> children = process.descendants().toList();
            process.destroyForcibly();
            children.forEach(ProcessHandle::destroyForcibly);

            try (EmbeddedPostgres server = EmbeddedPostgres.start(folder)) {
                assertThat(query(server, "select what from kept")).isEqualTo("a night");
            }
        }
    }

    @Test
    void anOrphanIsStoppedAndReplaced() throws SQLException {
        try (EmbeddedPostgres orphan = EmbeddedPostgres.start(folder)) {
            ProcessHandle first = orphan.process().orElseThrow();
            try (EmbeddedPostgres server = EmbeddedPostgres.start(folder)) {
                assertThat(server.process().orElseThrow().pid()).isNotEqualTo(first.pid());
                assertThat(query(server, "select 1")).isEqualTo("1");
            }
        }
    }

    @Test
    void aStrangerNamedInAStalePidFileIsLeftAlone() throws IOException, SQLException {
        EmbeddedPostgres.start(folder).close();
        Files.writeString(
                folder.resolve("data/postmaster.pid"), ProcessHandle.current().pid() + "\n");

        try (EmbeddedPostgres server = EmbeddedPostgres.start(folder)) {
            assertThat(query(server, "select 1")).isEqualTo("1");
        }
    }

    private static String query(EmbeddedPostgres server, String sql) throws SQLException {
        try (Connection connection = DriverManager.getConnection(server.jdbcUrl(), server.user(), server.password());
                Statement statement = connection.createStatement()) {
            if (!statement.execute(sql)) {
                return "";
            }
            ResultSet rows = statement.getResultSet();
            rows.next();
            return rows.getString(1);
        }
    }
}
