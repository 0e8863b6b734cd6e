package org.somnigraph.blobs;

import java.io.InputStream;
import java.nio.ByteBuffer;

/** An open blob, which several threads may read at any position. */
public interface Blob extends AutoCloseable {
    long size();

    /** Fills all that remains of the buffer. */
    void read(long position, ByteBuffer into);

    @Override
    void close();

    /** The bytes from this position on. Closing the stream closes the blob. */
    default InputStream stream(long from) {
        return new InputStream() {
            private long position = from;

            @Override
            public int read() {
                byte[] one = new byte[1];
                return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
            }

            @Override
            public int read(byte[] into, int offset, int length) {
                int count = (int) Math.min(length, size() - position);
                if (count <= 0) {
                    return length == 0 ? 0 : -1;
                }
                Blob.this.read(position, ByteBuffer.wrap(into, offset, count));
                position += count;
                return count;
            }

            @Override
            public void close() {
                Blob.this.close();
            }
        };
    }
}
