package org.somnigraph.training;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.somnigraph.hypnogram.Hypnogram;
import org.somnigraph.hypnogram.Stage;
import org.somnigraph.sample.SyntheticNight;

/** Small made-up data sets. They show that training works, and say nothing of accuracy. */
public final class MadeData {
    public static final int TABLE_EPOCHS = 100;

    private static final List<String> BANDS = List.of("0.5-4", "4-8", "8-12", "12-16", "16-30");

    private MadeData() {}

    /** A table for each subject, named as Sleep-EDF's are, in which each stage has a band of its own. */
    public static Path tables(Path folder, int subjects) throws IOException {
        Files.createDirectories(folder);
        for (int subject = 0; subject < subjects; subject++) {
            Random random = new Random(subject);
            StringBuilder table = new StringBuilder("epoch,stage");
            for (String channel : List.of("Fpz-Cz", "Pz-Oz", "EOG")) {
                BANDS.forEach(
                        band -> table.append(',').append(channel).append(':').append(band));
            }
            for (int epoch = 0; epoch < TABLE_EPOCHS; epoch++) {
                int stage = (epoch / 10 + subject) % 5;
                table.append('\n').append(epoch).append(',');
                table.append(epoch == 7 ? "?" : Stage.SCORED.get(stage).label());
                for (int column = 0; column < 3 * BANDS.size(); column++) {
                    int band = column % BANDS.size();
                    table.append(',').append(subject - band + (band == stage ? 2 : 0) + 0.2 * random.nextGaussian());
                }
            }
            Files.writeString(folder.resolve("SC4%02d1.csv".formatted(subject)), table);
        }
        return folder;
    }

    /** Writes a quarter of an hour of EEG and EOG, and returns its stages. */
    public static Hypnogram recording(Path file, long seed) throws IOException {
        SyntheticNight night = SyntheticNight.DEFAULT
                .withSeed(seed)
                .withHours(0.25)
                .withRateHz(100)
                .withSignals(5);
        Files.createDirectories(file.getParent());
        night.writeRecording(file);
        return night.hypnogram();
    }

    /** One stage's label a line. */
    public static void list(Path file, Hypnogram hypnogram) throws IOException {
        Files.createDirectories(file.getParent());
        Files.writeString(file, hypnogram.stages().stream().map(Stage::label).collect(Collectors.joining("\n")));
    }
}
