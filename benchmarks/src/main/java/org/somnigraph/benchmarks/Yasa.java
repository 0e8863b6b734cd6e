package org.somnigraph.benchmarks;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A YASA process that has staged its night once, and so has paid for its imports and its compiling. */
final class Yasa implements AutoCloseable {
    private final Process process;
    private final BufferedReader answers;

    Yasa(Night night, Path work) throws IOException {
        process = new ProcessBuilder(command(night, work))
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        answers = process.inputReader();
        answer();
    }

    /** With nothing on its input, this command stages the night once and ends. */
    static List<String> command(Night night, Path work) {
        List<String> command = new ArrayList<>(List.of(
                System.getProperty("somnigraph.python"),
                "benchmarks/yasa_peer.py",
                night.file().toString(),
                work.resolve("yasa.csv").toString()));
        command.addAll(night.peerChannels());
        return command;
    }

    double secondsPerNight(int nights) throws IOException {
        process.outputWriter().append(nights + "\n").flush();
        return Double.parseDouble(answer()) / nights;
    }

    private String answer() throws IOException {
        String line = answers.readLine();
        if (line == null) {
            throw new IOException("YASA ended early");
        }
        return line;
    }

    @Override
    public void close() {
        process.destroy();
    }
}
