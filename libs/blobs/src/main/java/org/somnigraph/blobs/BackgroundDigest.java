package org.somnigraph.blobs;

import java.security.MessageDigest;
import java.util.ArrayDeque;
import java.util.HexFormat;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;

/** A SHA-256 that another thread takes while the writer goes on, at most a megabyte behind. */
final class BackgroundDigest {
    private static final int BLOCK_BYTES = 256 << 10;
    private static final int MOST_BLOCKS = 4;

    private final Executor threads;
    private final MessageDigest digest = Sha256.digest();

    /** In the order of their bytes. Each gives its block back when it has been hashed. */
    private final Queue<CompletableFuture<byte[]>> pending = new ArrayDeque<>();

    private CompletableFuture<?> latest = CompletableFuture.completedFuture(null);
    private byte[] block = new byte[0];
    private int filled;

    BackgroundDigest(Executor threads) {
        this.threads = threads;
    }

    void update(byte[] bytes, int offset, int length) {
        for (int done = 0; done < length; ) {
            if (filled == block.length) {
                handOver();
            }
            int count = Math.min(length - done, block.length - filled);
            System.arraycopy(bytes, offset + done, block, filled, count);
            filled += count;
            done += count;
        }
    }

    /** The checksum in hexadecimal. Nothing may be added afterwards. */
    String finish() {
        latest.join();
        digest.update(block, 0, filled);
        return HexFormat.of().formatHex(digest.digest());
    }

    private void handOver() {
        if (filled > 0) {
            byte[] full = block;
            CompletableFuture<byte[]> hashed = latest.thenApplyAsync(
                    earlier -> {
                        digest.update(full);
                        return full;
                    },
                    threads);
            pending.add(hashed);
            latest = hashed;
        }
        block = pending.size() < MOST_BLOCKS
                ? new byte[BLOCK_BYTES]
                : pending.remove().join();
        filled = 0;
    }
}
