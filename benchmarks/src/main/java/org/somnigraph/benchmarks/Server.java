package org.somnigraph.benchmarks;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.somnigraph.testkit.Program;
import org.somnigraph.testkit.ServeProcess;

/** {@code serve} as users run it: through the script, and so with its options for the JVM. */
record Server(ServeProcess process) implements AutoCloseable {
    private static final Duration QUIET_FOR = Duration.ofMillis(400);

    /** Longer than a staged night waits for its detection to begin. */
    private static final Duration DETECTION_DELAY = Duration.ofSeconds(35);

    static Server start(Path data) {
        List<String> command = List.of("./somnigraph", "serve", "--data", data.toString(), "--port", "0");
        return new Server(new ServeProcess(
                new Program(command, Map.of("SOMNIGRAPH_ADMIN_TOKEN", ServeProcess.ADMIN_TOKEN), "serve")));
    }

    /** What its JVM has used so far. */
    Duration cpu() {
        return process.program().handle().info().totalCpuDuration().orElseThrow();
    }

    /** Work goes on after a study is staged, and would slow whatever is timed next. */
    void awaitQuiet() throws InterruptedException {
        Duration before;
        do {
            before = cpu();
            Thread.sleep(QUIET_FOR.toMillis());
        } while (cpu().minus(before).compareTo(QUIET_FOR.dividedBy(10)) > 0);
    }

    void awaitDetections() throws InterruptedException {
        Thread.sleep(DETECTION_DELAY.toMillis());
        awaitQuiet();
    }

    @Override
    public void close() {
        process.close();
    }
}
