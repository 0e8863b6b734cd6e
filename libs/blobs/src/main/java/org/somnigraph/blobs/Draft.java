package org.somnigraph.blobs;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.somnigraph.faults.Refusal;

/** A blob being written to a local file, and hashed on the way. Closing it uncommitted leaves nothing. */
public final class Draft extends OutputStream {
    /** How a store takes over a finished file. */
    interface Publisher {
        void publish(Path file, Blob content, Supplier<String> sha256, String key) throws IOException;
    }

    private static final long STRETCH_BYTES = 8L << 20;
    private static final ExecutorService HELPERS = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "blob-draft");
        thread.setDaemon(true);
        return thread;
    });

    private final DraftFolder folder;
    private final Path file;
    private final FileChannel channel;
    private final boolean durable;
    private final Publisher publisher;
    private @Nullable BackgroundDigest digest = new BackgroundDigest(HELPERS);
    private CompletableFuture<Void> flushing = CompletableFuture.completedFuture(null);
    private long size;
    private boolean finished;
    private @Nullable String sha256;

    /** @param durable whether the local file becomes the blob, and so must reach the disk */
    Draft(DraftFolder folder, Path file, FileChannel channel, boolean durable, Publisher publisher) {
        this.folder = folder;
        this.file = file;
        this.channel = channel;
        this.durable = durable;
        this.publisher = publisher;
    }

    /** Saves the hashing, for a blob that is not named by its checksum. Whoever still asks for it costs a reading. */
    public Draft unhashed() {
        digest = null;
        return this;
    }

    @Override
    public void write(int value) {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
        if (finished) {
            throw new IllegalStateException("The draft is finished");
        }
        if (digest != null) {
            digest.update(bytes, offset, length);
        }
        try {
            for (ByteBuffer buffer = ByteBuffer.wrap(bytes, offset, length); buffer.hasRemaining(); ) {
                channel.write(buffer);
            }
        } catch (IOException e) {
            throw Failures.of(e);
        }
        size += length;
        if (size / STRETCH_BYTES != (size - length) / STRETCH_BYTES) {
            folder.requireRoom();
            // Flushing while the bytes come leaves little to wait for after the last one.
            if (flushing.isDone()) {
                flushInBackground();
            }
        }
    }

    public long size() {
        return size;
    }

    /** Ends the writing, and gives the checksum in hexadecimal. */
    public String finish() {
        endWriting();
        if (sha256 == null) {
            sha256 = digest != null ? digest.finish() : Sha256.hex(content().stream(0));
            digest = null;
        }
        return sha256;
    }

    /** What has been written so far, readable until the draft is closed. */
    public Blob content() {
        return new FileBlob(channel, size, false);
    }

    /** Stores the blob in place of any with this key. When this returns, it survives a power cut. */
    public void commit(String key) {
        endWriting();
        try {
            flushing.join();
            publisher.publish(file, content(), this::finish, Keys.checked(key));
        } catch (CompletionException e) {
            throw e.getCause() instanceof Refusal refusal ? refusal : e;
        } catch (IOException e) {
            throw Failures.of(e);
        }
    }

    @Override
    public void close() {
        try (channel) {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            throw Failures.of(e);
        }
    }

    private void endWriting() {
        if (!finished) {
            finished = true;
            flushInBackground();
        }
    }

    /** Chained, because the system reports a lost write only once: an earlier failure must not be forgotten. */
    private void flushInBackground() {
        if (durable) {
            flushing = flushing.thenRunAsync(this::force, HELPERS);
        }
    }

    private void force() {
        try {
            channel.force(true);
        } catch (IOException e) {
            throw Failures.of(e);
        }
    }
}
