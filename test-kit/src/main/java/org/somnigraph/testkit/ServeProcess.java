package org.somnigraph.testkit;

import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The packaged {@code somnigraph serve}, running on a free port. */
public final class ServeProcess implements AutoCloseable {
    public static final String ADMIN_TOKEN = "test-administrator-token";
    public static final String ADMIN_USER = "admin";
    public static final String ADMIN_PASSWORD = "test administrator password";

    private static final Pattern READY = Pattern.compile("Somnigraph is ready at (http://\\S+)\\R");

    private final Program program;
    private final URI address;

    /** Waits for a program that was started with {@link #command} to be ready. */
    public ServeProcess(Program program) {
        this.program = program;
        this.address = URI.create(program.awaitOutput(READY).group(1));
    }

    /** Starts with {@link #ADMIN_TOKEN} and {@link #ADMIN_PASSWORD}, and returns when it is ready. */
    public static ServeProcess start(Path data) {
        return start(data, Map.of());
    }

    /** The environment may override those credentials. */
    public static ServeProcess start(Path data, Map<String, String> environment) {
        Map<String, String> all = new HashMap<>();
        all.put("SOMNIGRAPH_ADMIN_TOKEN", ADMIN_TOKEN);
        all.put("SOMNIGRAPH_ADMIN_PASSWORD", ADMIN_PASSWORD);
        all.putAll(environment);
        return new ServeProcess(new Program(command(data, 0), all, "serve"));
    }

    public static List<String> command(Path data, int port) {
        List<String> options = new ArrayList<>(Program.QUICK_JVM);
        options.add("-Xmx768m");
        return Program.java(
                "launcher/serve/target/quarkus-app/quarkus-run.jar",
                options,
                "serve",
                "--data",
                data.toString(),
                "--port",
                Integer.toString(port));
    }

    /** Such as {@code http://127.0.0.1:41873}, with no slash at the end. */
    public URI address() {
        return address;
    }

    public Program program() {
        return program;
    }

    /** Stops it cleanly. */
    @Override
    public void close() {
        program.close();
    }
}
