package org.somnigraph.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** The cost of one program from its start to its end. Peak memory is Linux's high-water mark of resident pages. */
record FreshProcess(double seconds, double peakMebibytes) {
    private static final int POLL_MILLISECONDS = 10;

    static FreshProcess somnigraph(String... arguments) throws IOException, InterruptedException {
        return run(Stream.concat(Stream.of("./somnigraph"), Arrays.stream(arguments))
                .toList());
    }

    static FreshProcess run(List<String> command) throws IOException, InterruptedException {
        long start = System.nanoTime();
        Process process = new ProcessBuilder(command)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        process.getOutputStream().close();
        double peak = 0;
        while (!process.waitFor(POLL_MILLISECONDS, TimeUnit.MILLISECONDS)) {
            peak = Math.max(peak, peakMebibytes(process.pid()));
        }
        if (process.exitValue() != 0) {
            throw new IOException(command + " ended with " + process.exitValue());
        }
        return new FreshProcess((System.nanoTime() - start) / 1e9, peak);
    }

    /** 0 for a process that has just ended. */
    static double peakMebibytes(long pid) {
        try {
            String status = Files.readString(Path.of("/proc/" + pid + "/status"));
            int at = status.indexOf("VmHWM:");
            return at < 0
                    ? 0
                    : Double.parseDouble(status.substring(at + 6, status.indexOf("kB", at))
                                    .strip())
                            / 1024;
        } catch (IOException e) {
            return 0;
        }
    }
}
