package org.somnigraph.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.somnigraph.model.BundledModels;
import org.somnigraph.model.ModelPackage;
import org.somnigraph.sample.SyntheticNight;

/** How time grows with a recording's length, and what each bundled network costs. */
record Scale(Path work) {
    private static final int RUNS = 3;

    void run() throws Exception {
        Path night = work.resolve("8h.edf");
        Path days = work.resolve("80h.edf");
        SyntheticNight.CLINICAL.writeRecording(night);
        SyntheticNight.CLINICAL.withHours(80).writeRecording(days);
        double short8 = warmSeconds(night);
        double long80 = warmSeconds(days);
        Table.start(
                "Length: the synthetic clinical night, warm",
                "8 hours, s",
                "80 hours, s",
                "Ratio",
                "80 hours, fresh: peak MiB");
        Table.row(
                short8,
                long80,
                long80 / short8,
                FreshProcess.somnigraph("stage", days.toString(), "--out", work.toString())
                        .peakMebibytes());
        Files.delete(days);

        Table.start("Each network on the synthetic clinical night, warm", "Model", "Seconds");
        for (ModelPackage model : BundledModels.all()) {
            Table.row(
                    model.manifest().name(),
                    warmSeconds(night, "--model", model.manifest().reference()));
        }
    }

    private double warmSeconds(Path file, String... options) throws Exception {
        String[] arguments = Stream.concat(
                        Stream.of("stage", file.toString(), "--out", work.toString()), Arrays.stream(options))
                .toArray(String[]::new);
        return Samples.medianSeconds(2, RUNS, () -> Versus.stageHere(arguments));
    }
}
