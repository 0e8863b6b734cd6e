package org.somnigraph.ingest;

import io.quarkus.runtime.Startup;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.util.regex.Pattern;
import org.eclipse.microprofile.config.Config;
import org.somnigraph.blobs.BlobStore;
import org.somnigraph.blobs.BlobStores;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;
import org.somnigraph.proto.v1.RecordingId;

/** This service's part of the blob store, and where things lie in it. */
@Startup
@Singleton
final class Storage {
    private static final Pattern SITE = Pattern.compile("[A-Za-z0-9_-]{1,64}");
    private static final Pattern CHECKSUM = Pattern.compile("[0-9a-f]{64}");

    private final BlobStore blobs;

    Storage(Config config) {
        blobs = BlobStores.open("ingest", name -> config.getOptionalValue(name, String.class));
    }

    BlobStore blobs() {
        return blobs;
    }

    static String recordingsOf(String siteId) {
        return "recordings/" + checkedSite(siteId) + "/";
    }

    /** The folder of two digits keeps any one folder small. */
    static String keyOf(RecordingId id) {
        String sha256 = id.getSha256();
        if (!CHECKSUM.matcher(sha256).matches()) {
            throw new Refusal(Fault.INVALID_REQUEST, "A recording's checksum must be 64 lower-case hexadecimal digits");
        }
        return recordingsOf(id.getSiteId()) + sha256.substring(0, 2) + "/" + sha256;
    }

    static String uploadsOf(String siteId) {
        return "uploads/" + checkedSite(siteId) + "/";
    }

    @PreDestroy
    void close() {
        blobs.close();
    }

    private static String checkedSite(String siteId) {
        if (!SITE.matcher(siteId).matches()) {
            throw new Refusal(
                    Fault.INVALID_REQUEST, "A site id must be 1 to 64 letters, digits, hyphens and underscores");
        }
        return siteId;
    }
}
