package org.somnigraph.training.fitting;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;
import org.somnigraph.training.tensor.Weights;

/**
 * One network's training after a number of whole passes.
 *
 * @param kept the weights that training would end with if it ended here
 * @param keptLoss their log loss on the validation subjects
 */
record Checkpoint(int passes, Weights weights, Weights optimiser, Weights kept, double keptLoss) {
    /** Empty when there is no such file, or when a power cut left it damaged: the network is then trained afresh. */
    static Optional<Checkpoint> read(Path file) {
        CRC32 checksum = new CRC32();
        try (DataInputStream in = new DataInputStream(
                new CheckedInputStream(new BufferedInputStream(Files.newInputStream(file)), checksum))) {
            Checkpoint checkpoint = new Checkpoint(
                    in.readInt(), Weights.readFrom(in), Weights.readFrom(in), Weights.readFrom(in), in.readDouble());
            return checksum.getValue() == in.readLong() ? Optional.of(checkpoint) : Optional.empty();
        } catch (IOException | ArithmeticException | NegativeArraySizeException e) {
            return Optional.empty();
        }
    }

    /** Replaces the file in one move, so that an interruption leaves the previous checkpoint whole. */
    void write(Path file) {
        Path partial = file.resolveSibling(file.getFileName() + ".partial");
        CRC32 checksum = new CRC32();
        try {
            Files.createDirectories(file.getParent());
            try (DataOutputStream out = new DataOutputStream(
                    new CheckedOutputStream(new BufferedOutputStream(Files.newOutputStream(partial)), checksum))) {
                out.writeInt(passes);
                weights.writeTo(out);
                optimiser.writeTo(out);
                kept.writeTo(out);
                out.writeDouble(keptLoss);
                out.writeLong(checksum.getValue());
            }
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
