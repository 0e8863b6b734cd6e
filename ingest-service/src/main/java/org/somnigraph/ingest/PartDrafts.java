package org.somnigraph.ingest;

import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;
import org.somnigraph.blobs.BlobStore;
import org.somnigraph.blobs.Draft;

/**
 * The parts of one append. Each is committed while the next arrives, so that the sender does not wait for the disk or
 * the bucket. Closing returns when all that were handed over are stored, and throws if one could not be.
 */
final class PartDrafts implements AutoCloseable {
    private static final ExecutorService THREADS = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "part-commit");
        thread.setDaemon(true);
        return thread;
    });

    private final BlobStore blobs;
    private final Runnable progress;
    private CompletableFuture<Void> committing = CompletableFuture.completedFuture(null);
    private @Nullable Draft open;

    /** @param progress runs after each commit */
    PartDrafts(BlobStore blobs, Runnable progress) {
        this.blobs = blobs;
        this.progress = progress;
    }

    Draft begin() {
        open = blobs.draft().unhashed();
        return open;
    }

    /** Hands over the draft that was begun last, once the one before it is stored. */
    void commit(String key) {
        awaitCommit();
        Draft draft = Objects.requireNonNull(open);
        committing = CompletableFuture.runAsync(
                () -> {
                    try (draft) {
                        draft.commit(key);
                    }
                    progress.run();
                },
                THREADS);
        open = null;
    }

    @Override
    public void close() {
        try {
            awaitCommit();
        } finally {
            if (open != null) {
                open.close();
            }
        }
    }

    private void awaitCommit() {
        CompletableFuture<Void> awaited = committing;
        committing = CompletableFuture.completedFuture(null);
        try {
            awaited.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException failure ? failure : e;
        }
    }
}
