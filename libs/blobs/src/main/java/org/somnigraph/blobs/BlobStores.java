package org.somnigraph.blobs;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;

/** Opens the store that the {@code somnigraph.blobs} settings name. */
public final class BlobStores {
    private static final String DEFAULT_RESERVE_MIB = "128";

    private BlobStores() {}

    /**
     * @param area the folder, or the key prefix, that belongs to the calling service
     * @param settings gives a setting's value by its name
     */
    public static BlobStore open(String area, Function<String, Optional<String>> settings) {
        Optional<String> folder = settings.apply("somnigraph.blobs.folder");
        Optional<String> bucket = settings.apply("somnigraph.blobs.s3.bucket");
        if (folder.isPresent() == bucket.isPresent()) {
            throw new Refusal(
                    Fault.MISCONFIGURED, "Set exactly one of SOMNIGRAPH_BLOBS_FOLDER and SOMNIGRAPH_BLOBS_S3_BUCKET");
        }
        long reserveBytes =
                reserveBytes(settings.apply("somnigraph.blobs.reserve-mib").orElse(DEFAULT_RESERVE_MIB));
        if (folder.isPresent()) {
            return new FolderStore(Path.of(folder.get(), area), reserveBytes);
        }
        String scratch = settings.apply("somnigraph.scratch").orElse(System.getProperty("java.io.tmpdir"));
        DraftFolder drafts = new DraftFolder(Path.of(scratch, "somnigraph-" + area + "-drafts"), reserveBytes);
        return new S3Store(S3Clients.create(settings), bucket.orElseThrow(), area + "/", drafts);
    }

    private static long reserveBytes(String mebibytes) {
        if (!mebibytes.matches("\\d{1,12}")) {
            throw new Refusal(
                    Fault.MISCONFIGURED, "SOMNIGRAPH_BLOBS_RESERVE_MIB must be a whole number, not " + mebibytes);
        }
        return Long.parseLong(mebibytes) << 20;
    }
}
