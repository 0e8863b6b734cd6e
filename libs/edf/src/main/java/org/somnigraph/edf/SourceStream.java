package org.somnigraph.edf;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/** A source read from its start. Closing the stream leaves the source open. */
final class SourceStream extends InputStream {
    private final ByteSource source;
    private final long size;
    private long position;

    SourceStream(ByteSource source) throws IOException {
        this.source = source;
        size = source.size();
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        int count = (int) Math.min(length, size - position);
        if (count == 0) {
            return length == 0 ? 0 : -1;
        }
        source.read(position, ByteBuffer.wrap(into, offset, count));
        position += count;
        return count;
    }
}
