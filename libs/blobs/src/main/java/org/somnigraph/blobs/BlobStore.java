package org.somnigraph.blobs;

import java.time.Instant;
import java.util.Optional;
import java.util.function.Consumer;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;

/**
 * Durable storage of files under keys such as {@code recordings/site/3f/3fa9.edf}. A blob appears whole or not at all,
 * and several processes may share a store.
 *
 * <p>A store that fails throws a {@link Refusal}: {@link Fault#STORAGE_FULL} or {@link Fault#UNAVAILABLE}.
 */
public interface BlobStore extends AutoCloseable {
    /** What a listing tells of a blob. */
    record Entry(String key, long sizeBytes, Instant storedAt) {}

    /** Begins a blob. Its key is chosen at the end, when its checksum is known. */
    Draft draft();

    Optional<Blob> open(String key);

    /** Visits, in no set order, every blob whose key starts with the prefix. */
    void list(String prefix, Consumer<Entry> visitor);

    /** Succeeds when there is no such blob. */
    void delete(String key);

    /** Throws unless the store can be reached. */
    void probe();

    @Override
    void close();

    default boolean contains(String key) {
        Optional<Blob> blob = open(key);
        blob.ifPresent(Blob::close);
        return blob.isPresent();
    }

    default void put(String key, byte[] content) {
        try (Draft draft = draft().unhashed()) {
            draft.write(content, 0, content.length);
            draft.commit(key);
        }
    }
}
