package org.somnigraph.testkit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A packaged Java program in a process of its own, with its output in a log file. */
public final class Program implements AutoCloseable {
    /** Generous, because a loaded machine may start several at once. */
    public static final Duration PATIENCE = Duration.ofMinutes(6);

    /** Test processes are short-lived and many: the quick compiler alone starts them in half the time. */
    public static final List<String> QUICK_JVM = List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xshare:auto");

    private static final Duration POLL = Duration.ofMillis(200);
    private static final int TAIL_CHARACTERS = 6000;

    private final Process process;
    private final Path log;
    private final Thread reaper;

    /**
     * @param environment added to this process's own, less its {@code SOMNIGRAPH_} and {@code QUARKUS_} settings
     */
    public Program(List<String> command, Map<String, String> environment, String name) {
        try {
            log = Files.createTempFile(Files.createDirectories(Path.of("target", "process-logs")), name + "-", ".log");
            ProcessBuilder builder =
                    new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
            builder.environment().keySet().removeIf(key -> key.startsWith("SOMNIGRAPH_") || key.startsWith("QUARKUS_"));
            builder.environment().put("ORT_DISABLE_TELEMETRY", "1");
            builder.environment().putAll(environment);
            process = builder.start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        reaper = new Thread(process::destroyForcibly);
        Runtime.getRuntime().addShutdownHook(reaper);
    }

    /** The command that runs a jar, given by its path from the project's root, on this test's own JVM. */
    public static List<String> java(String jar, List<String> jvmOptions, String... arguments) {
        Path file =
                Path.of(System.getProperty("somnigraph.root", ".")).resolve(jar).toAbsolutePath();
        if (!Files.exists(file)) {
            throw new IllegalStateException(file + " is not built. Run ./mvnw package first");
        }
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(jvmOptions);
        command.addAll(List.of("-jar", file.toString()));
        command.addAll(List.of(arguments));
        return command;
    }

    /** Waits until the program has printed this, and gives the match. Fails with its log if it ends first. */
    public Matcher awaitOutput(Pattern pattern) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (true) {
            boolean alive = process.isAlive();
            Matcher matcher = pattern.matcher(output());
            if (matcher.find()) {
                return matcher;
            }
            if (!alive || System.nanoTime() - deadline > 0) {
                throw failure((alive ? "Gave up waiting for" : "The program ended before") + " \"" + pattern + "\"");
            }
            LockSupport.parkNanos(POLL.toNanos());
        }
    }

    /** Waits for the program to end, and gives its exit code. */
    public int awaitExit() {
        if (process.onExit()
                .completeOnTimeout(process, PATIENCE.toSeconds(), TimeUnit.SECONDS)
                .join()
                .isAlive()) {
            throw failure("The program did not end");
        }
        return process.exitValue();
    }

    /** Standard output and standard error so far. */
    public String output() {
        try {
            return new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public ProcessHandle handle() {
        return process.toHandle();
    }

    /** SIGKILL. */
    public void kill() {
        process.destroyForcibly();
        awaitExit();
    }

    /** SIGTERM, and waits for the end. */
    @Override
    public void close() {
        process.destroy();
        awaitExit();
        Runtime.getRuntime().removeShutdownHook(reaper);
    }

    private IllegalStateException failure(String what) {
        String output = output();
        process.destroyForcibly();
        return new IllegalStateException(what + ". The end of " + log + ":\n"
                + output.substring(Math.max(0, output.length() - TAIL_CHARACTERS)));
    }
}
