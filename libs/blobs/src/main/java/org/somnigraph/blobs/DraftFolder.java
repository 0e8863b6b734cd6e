package org.somnigraph.blobs;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;

/** Where drafts are written. Each is locked by its writer, so that those of a killed process can be told apart. */
final class DraftFolder {
    /** A draft is locked before its first byte, so only an empty one can be alive and unlocked. */
    private static final Duration EMPTY_DRAFT_GRACE = Duration.ofHours(1);

    private final Path folder;
    private final long reserveBytes;

    /** @param reserveBytes the space to leave free, for a database that shares the disk */
    DraftFolder(Path folder, long reserveBytes) {
        this.folder = folder;
        this.reserveBytes = reserveBytes;
        try (DirectoryStream<Path> drafts = Files.newDirectoryStream(Files.createDirectories(folder))) {
            for (Path draft : drafts) {
                removeIfAbandoned(draft);
            }
        } catch (IOException e) {
            throw new Refusal(Fault.MISCONFIGURED, "The folder " + folder + " cannot be written to: " + e, e);
        }
    }

    Draft begin(boolean durable, Draft.Publisher publisher) {
        requireRoom();
        try {
            // A temporary file is readable by its owner alone, as a recording should be.
            Path file = Files.createTempFile(Files.createDirectories(folder), "", ".draft");
            FileChannel channel = FileChannel.open(file, StandardOpenOption.READ, StandardOpenOption.WRITE);
            lock(channel);
            return new Draft(this, file, channel, durable, publisher);
        } catch (IOException e) {
            throw Failures.of(e);
        }
    }

    void requireRoom() {
        File place = folder.toFile();
        if (place.exists() && place.getUsableSpace() < reserveBytes) {
            throw Failures.full(null);
        }
    }

    private static void removeIfAbandoned(Path draft) throws IOException {
        try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
            Instant written = Files.getLastModifiedTime(draft).toInstant();
            boolean beginning =
                    channel.size() == 0 && written.plus(EMPTY_DRAFT_GRACE).isAfter(Instant.now());
            if (!beginning && lock(channel)) {
                Files.delete(draft);
            }
        } catch (NoSuchFileException e) {
            // Its writer has just committed it.
        }
    }

    /** Locks a byte past any content, because on Windows a lock also bars reading. */
    private static boolean lock(FileChannel channel) throws IOException {
        try {
            return channel.tryLock(Long.MAX_VALUE - 1, 1, false) != null;
        } catch (OverlappingFileLockException heldInThisProcess) {
            return false;
        }
    }
}
