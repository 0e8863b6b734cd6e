package org.somnigraph.study.scoring;

import java.util.List;
import org.somnigraph.hypnogram.Hypnogram;
import org.somnigraph.hypnogram.Stage;
import org.somnigraph.proto.v1.StagedNight;

/** Stages as they are stored: a character for each epoch. */
public final class StageCodes {
    private static final String CODES = "W123R?";

    /** In the order of both the characters and the numbers of the gRPC contract. */
    private static final List<Stage> STAGES = List.of(Stage.W, Stage.N1, Stage.N2, Stage.N3, Stage.R, Stage.UNSCORED);

    private StageCodes() {}

    public static String of(StagedNight night) {
        StringBuilder codes = new StringBuilder(night.getEpochs());
        night.getStages().forEach(number -> codes.append(CODES.charAt(number)));
        return codes.toString();
    }

    static String of(Hypnogram hypnogram) {
        StringBuilder codes = new StringBuilder(hypnogram.epochs());
        hypnogram.stages().forEach(stage -> codes.append(of(stage)));
        return codes.toString();
    }

    static char of(Stage stage) {
        return CODES.charAt(STAGES.indexOf(stage));
    }

    static Stage stage(int code) {
        return STAGES.get(CODES.indexOf(code));
    }

    public static Hypnogram hypnogram(String codes) {
        return new Hypnogram(codes.chars().mapToObj(StageCodes::stage).toList());
    }
}
