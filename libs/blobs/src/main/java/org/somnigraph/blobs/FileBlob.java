package org.somnigraph.blobs;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/** A blob in a local file. {@code owned} is false for a view of a draft, which closes the file itself. */
record FileBlob(FileChannel channel, long size, boolean owned) implements Blob {
    @Override
    public void read(long position, ByteBuffer into) {
        try {
            for (long at = position; into.hasRemaining(); ) {
                int count = channel.read(into, at);
                if (count < 0) {
                    throw new EOFException("Read past the end of a blob");
                }
                at += count;
            }
        } catch (IOException e) {
            throw Failures.of(e);
        }
    }

    @Override
    public void close() {
        try {
            if (owned) {
                channel.close();
            }
        } catch (IOException e) {
            throw Failures.of(e);
        }
    }
}
