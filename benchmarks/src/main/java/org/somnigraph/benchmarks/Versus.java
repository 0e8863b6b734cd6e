package org.somnigraph.benchmarks;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import org.somnigraph.cli.Main;

/** {@code stage} beside YASA on one night, from file to hypnogram, taking turns. */
record Versus(Night night, Path work) {
    private static final int FRESH_ROUNDS = 5;
    private static final int WARM_ROUNDS = 3;
    private static final int BATCH = 20;

    void run() throws Exception {
        Table.start("stage beside YASA: " + night.title(), "Median", "Somnigraph", "YASA", "Ratio");
        fresh();
        warm();
    }

    /** Each side first runs once unmeasured, to fill the caches that it keeps on disk. */
    private void fresh() throws IOException, InterruptedException {
        String[] arguments = night.stageArguments(work, 1);
        List<Samples> seconds = List.of(new Samples(), new Samples());
        List<Samples> memory = List.of(new Samples(), new Samples());
        for (int round = -1; round < FRESH_ROUNDS; round++) {
            List<FreshProcess> sides =
                    List.of(FreshProcess.somnigraph(arguments), FreshProcess.run(Yasa.command(night, work)));
            for (int side = 0; round >= 0 && side < sides.size(); side++) {
                seconds.get(side).add(sides.get(side).seconds());
                memory.get(side).add(sides.get(side).peakMebibytes());
            }
        }
        Table.compare(
                "Fresh process, s", seconds.get(0).median(), seconds.get(1).median());
        Table.compare("Peak memory, MiB", memory.get(0).median(), memory.get(1).median());
    }

    private void warm() throws Exception {
        String[] arguments = night.stageArguments(work, BATCH);
        Samples ours = new Samples();
        Samples oursWithStart = new Samples();
        Samples theirs = new Samples();
        stageHere(arguments);
        try (Yasa yasa = new Yasa(night, work)) {
            for (int round = 0; round < WARM_ROUNDS; round++) {
                theirs.add(yasa.secondsPerNight(BATCH));
                ours.add(Samples.secondsOf(() -> stageHere(arguments)) / BATCH);
                oursWithStart.add(FreshProcess.somnigraph(arguments).seconds() / BATCH);
            }
        }
        Table.compare("Warm, batch of 20, s a night", ours.median(), theirs.median());
        Table.compare("The same, with our JVM's start counted", oursWithStart.median(), theirs.median());
    }

    /** The whole command, loading of the model included, in this JVM. */
    static void stageHere(String... arguments) {
        if (Main.run(new PrintStream(OutputStream.nullOutputStream()), System.err, arguments) != 0) {
            throw new IllegalStateException("stage failed");
        }
    }
}
