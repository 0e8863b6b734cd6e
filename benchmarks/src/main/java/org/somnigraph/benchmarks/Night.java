package org.somnigraph.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.somnigraph.edf.EdfFile;
import org.somnigraph.features.montage.Lead;
import org.somnigraph.features.montage.Montage;
import org.somnigraph.features.montage.Role;
import org.somnigraph.sample.SyntheticNight;

/** A recording to time, with the EEG, EOG and EMG that YASA is to use. */
record Night(String title, Path file, List<String> peerChannels) {
    static Night real() {
        return new Night("ucddb018", Path.of(System.getenv("SOMNIGRAPH_DATA"), "night/ucddb018.edf"), List.of("EEG"));
    }

    static Night clinical(Path folder) throws IOException {
        Path file = folder.resolve("clinical.edf");
        SyntheticNight.CLINICAL.writeRecording(file);
        try (EdfFile edf = EdfFile.open(file)) {
            List<Lead> leads = Montage.describe(edf.signals());
            List<String> labels = Stream.of(Role.CENTRAL_EEG, Role.EOG, Role.EMG)
                    .map(role -> leads.stream()
                            .filter(lead -> lead.role().equals(Optional.of(role)))
                            .findFirst()
                            .orElseThrow())
                    .map(lead -> lead.signal().label())
                    .toList();
            return new Night("synthetic clinical night", file, labels);
        }
    }

    /** The arguments of a {@code stage} command for this night under {@code copies} names. */
    String[] stageArguments(Path work, int copies) throws IOException {
        Path folder = Files.createTempDirectory(work, "batch");
        List<String> arguments = new ArrayList<>(List.of("stage", "--out", folder.toString()));
        for (int copy = 0; copy < copies; copy++) {
            arguments.add(Files.createSymbolicLink(folder.resolve(copy + ".edf"), file.toAbsolutePath())
                    .toString());
        }
        return arguments.toArray(String[]::new);
    }
}
