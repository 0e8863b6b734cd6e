package org.somnigraph.edf;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Bytes that several threads can read at any position: a file, an array or an object in a store. */
public interface ByteSource extends Closeable {
    long size() throws IOException;

    /** Fills all that remains of the buffer from this position on, or throws. */
    void read(long position, ByteBuffer into) throws IOException;

    /** A view of the array, which is not copied. */
    static ByteSource of(byte[] bytes) {
        return new ByteSource() {
            @Override
            public long size() {
                return bytes.length;
            }

            @Override
            public void read(long position, ByteBuffer into) throws IOException {
                if (position + into.remaining() > bytes.length) {
                    throw new EOFException("Read past the end of the recording");
                }
                into.put(bytes, (int) position, into.remaining());
            }

            @Override
            public void close() {
                // An array holds nothing to release.
            }
        };
    }
}
