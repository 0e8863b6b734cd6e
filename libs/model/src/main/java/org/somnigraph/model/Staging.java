package org.somnigraph.model;

import java.util.List;
import org.somnigraph.features.montage.Channel;
import org.somnigraph.hypnogram.Scoring;

/**
 * A model's answer for one recording.
 *
 * @param device {@code cpu} or {@code cuda}
 * @param channels the signals that filled the model's roles
 * @param quality {@link org.somnigraph.features.quality.Defect} bits, {@code [epochs, channels]}
 */
public record Staging(
        Scoring scoring,
        String model,
        String version,
        String device,
        List<Channel> channels,
        byte[] quality,
        List<Explanation> explanations,
        List<String> warnings) {}
