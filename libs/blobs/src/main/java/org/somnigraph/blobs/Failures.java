package org.somnigraph.blobs;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;

/** Turns what a disk reports into the catalogue's faults. */
final class Failures {
    /** Java gives only the system's words for an error. Where those are translated, the reserve tells first. */
    private static final Pattern FULL = Pattern.compile("(?i)no space left|not enough space|quota exceeded");

    private Failures() {}

    static Refusal of(IOException failure) {
        if (FULL.matcher(String.valueOf(failure.getMessage())).find()) {
            return full(failure);
        }
        String reason = failure instanceof FileSystemException named && named.getReason() != null
                ? named.getReason()
                : failure.getClass().getSimpleName();
        return new Refusal(Fault.UNAVAILABLE, "The storage failed: " + reason, failure);
    }

    static Refusal full(@Nullable Throwable cause) {
        return new Refusal(
                Fault.STORAGE_FULL,
                "The storage is full, so the file was not stored. Free some space and send it again",
                cause);
    }
}
