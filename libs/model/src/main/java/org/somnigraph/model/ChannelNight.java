package org.somnigraph.model;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;
import org.somnigraph.features.montage.Channel;
import org.somnigraph.features.quality.BandNight;
import org.somnigraph.features.quality.Defect;

/**
 * One channel's features for a whole recording.
 *
 * @param values {@code [epochs, width]}
 * @param quality {@link Defect} bits for each epoch
 * @param bands the band powers by which it is judged, on the same {@code quality}; null where there are none
 */
record ChannelNight(
        Channel channel,
        FloatBuffer values,
        byte[] quality,
        @Nullable BandNight bands) {
    /** A channel with more features than this is kept in a scratch file, not in the heap. */
    static final long MOST_HEAP_BYTES = 4 << 20;

    /** A night that is yet to be filled. */
    static ChannelNight blank(Channel channel, int epochs, int width) {
        return new ChannelNight(channel, allocate((long) epochs * width), new byte[epochs], null);
    }

    private static FloatBuffer allocate(long floats) {
        long bytes = floats * Float.BYTES;
        if (bytes <= MOST_HEAP_BYTES) {
            return FloatBuffer.allocate((int) floats);
        }
        if (bytes > Integer.MAX_VALUE) {
            throw new Refusal(
                    Fault.LIMIT_EXCEEDED, "This model's features of one channel would pass 2 GB for this recording.");
        }
        try (FileChannel file = FileChannel.open(
                Files.createTempFile("somnigraph-features", null),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE)) {
            // Writing the space first makes a full disk an exception here, not a fault in the mapping later.
            ByteBuffer zeros = ByteBuffer.allocate(1 << 16);
            while (file.position() < bytes) {
                file.write(zeros.clear());
            }
            return file.map(FileChannel.MapMode.READ_WRITE, 0, bytes)
                    .order(ByteOrder.nativeOrder())
                    .asFloatBuffer();
        } catch (IOException e) {
            throw new Refusal(
                    Fault.STORAGE_FULL, "The temporary folder cannot take " + (bytes >> 20) + " MiB of features.", e);
        }
    }

    boolean isUsable(int epoch) {
        return Defect.isUsable(quality[epoch]);
    }

    /** Whether an epoch is used, and has a defect. */
    boolean shows(Defect defect, int epoch) {
        return isUsable(epoch) && defect.isIn(quality[epoch]);
    }

    /** Whether an epoch was recorded but cannot be used. */
    boolean isDead(int epoch) {
        return !isUsable(epoch) && !Defect.GAP.isIn(quality[epoch]);
    }

    int deadEpochs() {
        return (int) IntStream.range(0, quality.length).filter(this::isDead).count();
    }

    /** Such as "C4-M1 is flat in 12 and clipped in 3 of 960 epochs"; empty for a clean channel. */
    Optional<String> describeDefects() {
        List<String> parts = new ArrayList<>();
        for (Defect defect : EnumSet.range(Defect.FLAT, Defect.MAINS_HUM)) {
            long count = IntStream.range(0, quality.length)
                    .filter(epoch -> defect.isIn(quality[epoch]))
                    .count();
            if (count > 0) {
                parts.add((defect == Defect.DISCONNECTED ? disconnection() : defect.description()) + " in " + count);
            }
        }
        return parts.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        channel.label() + " is " + String.join(" and ", parts) + " of " + quality.length + " epochs");
    }

    private String disconnection() {
        long heartbeat = IntStream.range(0, quality.length)
                .filter(epoch -> !isUsable(epoch) && Defect.HEARTBEAT.isIn(quality[epoch]))
                .count();
        String kind = channel.role().isEeg() ? "EEG" : channel.role().description();
        return 2 * heartbeat > deadEpochs()
                ? "not like " + kind + ", but like an ECG,"
                : Defect.DISCONNECTED.description() + " or drowned in noise";
    }
}
