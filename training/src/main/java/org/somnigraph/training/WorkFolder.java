package org.somnigraph.training;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;

/**
 * Holds a run's features and checkpoints.
 *
 * @param temporary whether it goes when the run has succeeded
 */
record WorkFolder(Path path, boolean temporary) {
    static WorkFolder beside(Path output) {
        Path absolute = output.toAbsolutePath().normalize();
        return new WorkFolder(absolute.resolveSibling(absolute.getFileName() + ".work"), true);
    }

    /** Makes the folder that will hold an output, so that a wrong path is refused before hours of training. */
    static void requireWritable(Path folder) {
        try {
            if (!Files.isWritable(Files.createDirectories(folder))) {
                throw new IOException("permission denied");
            }
        } catch (IOException e) {
            throw new Refusal(Fault.INVALID_REQUEST, folder + " is not a folder that can be written to: " + e, e);
        }
    }

    Path features() {
        return path.resolve("features");
    }

    Path checkpoints() {
        return path.resolve("checkpoints");
    }

    /** Removes only what runs put there. Windows keeps files that are still mapped, which does no harm. */
    void finish() {
        if (temporary) {
            for (File folder : List.of(features().toFile(), checkpoints().toFile())) {
                for (File file : Objects.requireNonNullElse(folder.listFiles(), new File[0])) {
                    if (file.getName().matches(".*\\.(night|checkpoint|partial)")) {
                        file.delete();
                    }
                }
                folder.delete();
            }
            path.toFile().delete();
        }
    }
}
