package org.somnigraph.serve;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;
import org.somnigraph.postgres.Folders;

/** The folder that holds all of an installation's state, claimed for one process. */
final class DataFolder implements AutoCloseable {
    private final Path path;
    private final FileChannel lock;

    private DataFolder(Path path, FileChannel lock) {
        this.path = path;
        this.lock = lock;
    }

    /** The system lets go of the lock when its process dies, however that happens. */
    static DataFolder claim(Path folder) {
        Path path = folder.toAbsolutePath().normalize();
        try {
            Folders.createPrivate(path);
            FileChannel lock =
                    FileChannel.open(path.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (lock.tryLock() == null) {
                lock.close();
                throw new Refusal(
                        Fault.CONFLICT,
                        "The data folder " + path + " is in use by another Somnigraph. Stop that one, or choose another"
                                + " folder with --data");
            }
            Folders.createPrivate(path.resolve("blobs"));
            return new DataFolder(path, lock);
        } catch (IOException e) {
            throw new Refusal(Fault.INVALID_REQUEST, "The data folder " + path + " cannot be used: " + reason(e), e);
        }
    }

    Path path() {
        return path;
    }

    Path database() {
        return path.resolve("postgres");
    }

    Path blobs() {
        return path.resolve("blobs");
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }

    private static String reason(IOException failure) {
        if (failure instanceof FileAlreadyExistsException) {
            return "it is a file";
        }
        return failure instanceof AccessDeniedException ? "permission is denied" : String.valueOf(failure.getMessage());
    }
}
