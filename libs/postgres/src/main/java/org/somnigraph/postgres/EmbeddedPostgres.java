package org.somnigraph.postgres;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;

/**
 * A PostgreSQL server on loopback, with fsync on and a password, that keeps everything in one folder.
 *
 * <p>The caller sees to it that only one of these uses a folder at a time: a server found running there is taken
 * for an orphan and stopped.
 */
public final class EmbeddedPostgres implements AutoCloseable {
    private static final String USER = "somnigraph";
    private static final int START_ATTEMPTS = 10;
    private static final String WAIT_SECONDS = "300";

    private final Programs programs;
    private final Path folder;
    private final Path data;
    private final String password;
    private int port;
    private @Nullable Process watchdog;

    private EmbeddedPostgres(Path folder) throws IOException {
        this.folder = Folders.createPrivate(folder).toRealPath();
        this.data = this.folder.resolve("data");
        this.programs = new Programs(Binaries.unpack(this.folder), this.folder);
        this.password = Folders.secret(this.folder.resolve("password"));
    }

    /** Starts on a free port, making the database if the folder has none. */
    public static EmbeddedPostgres start(Path folder) {
        return start(folder, 0);
    }

    /** Starts on this port, or on a free one for 0. */
    public static EmbeddedPostgres start(Path folder, int port) {
        try {
            EmbeddedPostgres server = new EmbeddedPostgres(folder);
            if (!Files.isDirectory(server.data)) {
                server.initialise();
            }
            server.programs.handOver(server.data);
            server.clearLeftovers();
            server.launch(port);
            return server;
        } catch (IOException e) {
            throw new Refusal(Fault.UNAVAILABLE, "PostgreSQL could not start in " + folder + ": " + e, e);
        }
    }

    public int port() {
        return port;
    }

    public String jdbcUrl() {
        return "jdbc:postgresql://127.0.0.1:" + port + "/postgres";
    }

    public String user() {
        return USER;
    }

    public String password() {
        return password;
    }

    /** The settings by which the services find this database. */
    public Map<String, String> settings() {
        return Map.of(
                "somnigraph.database.url", jdbcUrl(),
                "somnigraph.database.user", USER,
                "somnigraph.database.password", password);
    }

    /** The server's main process; empty when none runs on this folder. */
    public Optional<ProcessHandle> process() {
        try (Stream<String> lines = Files.lines(data.resolve("postmaster.pid"), StandardCharsets.ISO_8859_1)) {
            return lines.findFirst()
                    .filter(line -> line.matches("\\d{1,18}"))
                    .flatMap(pid -> ProcessHandle.of(Long.parseLong(pid)))
                    .filter(this::servesThisFolder);
        } catch (IOException noPidFile) {
            return Optional.empty();
        }
    }

    /** Stops the server cleanly. */
    @Override
    public synchronized void close() {
        if (watchdog != null) {
            watchdog.destroyForcibly();
        }
        try {
            stop();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Works beside the target and renames, so that a first start that is killed leaves no half-made database. */
    private void initialise() throws IOException {
        Path draft = folder.resolve("data.new");
        Folders.delete(draft);
        programs.handOver(Files.createDirectory(draft));
        boolean made = programs.run(
                "initdb",
                "--pgdata=" + draft,
                "--username=" + USER,
                "--pwfile=" + folder.resolve("password"),
                "--auth=scram-sha-256",
                "--encoding=UTF8",
                "--locale=C",
                "--locale-provider=builtin",
                "--builtin-locale=C.UTF-8",
                "--data-checksums");
        if (!made) {
            throw failure(programs.output());
        }
        Files.writeString(draft.resolve("postgresql.conf"), """
                listen_addresses = '127.0.0.1'
                unix_socket_directories = ''
                fsync = on
                synchronous_commit = on
                jit = off
                # Details and statements would quote patients' data.
                log_error_verbosity = terse
                log_min_error_statement = panic
                log_checkpoints = off
                """, StandardOpenOption.APPEND, StandardOpenOption.SYNC);
        Files.move(draft, data, StandardCopyOption.ATOMIC_MOVE);
    }

    /** After a crash the pid file names an orphan, a dead process, or a stranger that has been given its number. */
    private void clearLeftovers() throws IOException {
        stop();
        if (process().isEmpty()) {
            Files.deleteIfExists(data.resolve("postmaster.pid"));
        }
    }

    private void stop() throws IOException {
        if (process().isPresent()) {
            programs.run("pg_ctl", "stop", "-D", data.toString(), "-m", "fast", "-w", "-t", WAIT_SECONDS);
        }
    }

    private boolean servesThisFolder(ProcessHandle process) {
        ProcessHandle.Info info = process.info();
        boolean postgres =
                info.command().filter(path -> path.contains("postgres")).isPresent();
        // Windows does not tell a process's arguments.
        return postgres
                && info.arguments()
                        .map(arguments -> List.of(arguments).contains(data.toString()))
                        .orElse(Binaries.WINDOWS);
    }

    /** Tries again because a free port can be taken meanwhile, and a killed server's children take a moment to go. */
    private void launch(int wantedPort) throws IOException {
        Path log = folder.resolve("server.log");
        for (int attempt = 0; attempt < START_ATTEMPTS; attempt++) {
            port = wantedPort == 0 ? freePort() : wantedPort;
            String[] arguments = {
                "start", "-D", data.toString(), "-l", log.toString(), "-o", "-p " + port, "-w", "-t", WAIT_SECONDS
            };
            if (programs.run("pg_ctl", arguments)) {
                watch();
                return;
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(500));
        }
        throw failure(Files.exists(log) ? log : programs.output());
    }

    /** A shell that waits on a pipe from this JVM stops the server when the JVM dies without a word. */
    private void watch() throws IOException {
        Optional<ProcessHandle> server = process();
        if (!Binaries.WINDOWS && server.isPresent()) {
            String script =
                    "trap '' INT TERM HUP; read line; kill -INT " + server.get().pid();
            watchdog = new ProcessBuilder("/bin/sh", "-c", script).start();
        }
    }

    private static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    private static Refusal failure(Path log) throws IOException {
        List<String> lines = Files.readAllLines(log, StandardCharsets.ISO_8859_1);
        String tail = String.join("\n", lines.subList(Math.max(0, lines.size() - 5), lines.size()));
        Fault fault = tail.contains("No space left") ? Fault.STORAGE_FULL : Fault.UNAVAILABLE;
        return new Refusal(fault, "PostgreSQL could not start. The end of " + log + ":\n" + tail);
    }
}
