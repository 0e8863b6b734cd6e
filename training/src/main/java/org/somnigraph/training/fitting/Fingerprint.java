package org.somnigraph.training.fitting;

import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.somnigraph.training.data.Night;
import org.somnigraph.training.presets.Settings;
import org.somnigraph.training.tensor.Weights;

/** Names a checkpoint by all that decides it, so that a run can only ever resume its own. */
final class Fingerprint {
    /** These leave each member's weights as they are, so an ensemble can grow without training the first again. */
    private static final Set<String> IMMATERIAL =
            Set.of("members", "note", "priority", "profile-weight", "profile-features");

    /** Values read from each array: enough to tell two apart, and few enough for a large data set. */
    private static final int SAMPLES = 256;

    private static final int BYTES_KEPT = 12;

    private Fingerprint() {}

    static String of(Settings settings, long seed, Weights start, Split split) {
        MessageDigest digest;
        try {
            digest = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
        settings.values().entrySet().stream()
                .filter(setting -> !IMMATERIAL.contains(setting.getKey()))
                .forEach(setting -> add(digest, setting.toString()));
        add(digest, seed + " " + split.training().size());
        start.arrays().values().forEach(array -> add(digest, FloatBuffer.wrap(array.values())));
        for (List<Night> nights : List.of(split.training(), split.validation())) {
            for (Night night : nights) {
                digest.update(night.stages());
                Stream.concat(night.slots().values().stream(), night.spareEeg().stream())
                        .forEach(trace -> add(digest, trace.values()));
            }
        }
        return HexFormat.of().formatHex(digest.digest(), 0, BYTES_KEPT);
    }

    private static void add(MessageDigest digest, String text) {
        digest.update((text + "\n").getBytes(StandardCharsets.UTF_8));
    }

    private static void add(MessageDigest digest, FloatBuffer values) {
        ByteBuffer bytes = ByteBuffer.allocate(SAMPLES * Float.BYTES);
        for (long i = 0; i < SAMPLES; i++) {
            bytes.putFloat(values.get((int) (i * values.limit() / SAMPLES)));
        }
        digest.update(bytes.array());
    }
}
