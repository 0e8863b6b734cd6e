package org.somnigraph.edf;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;

/** A reusable native buffer that slides over a file, so that many small slices cost one large read. */
final class Window implements AutoCloseable {
    /** Small enough to stay in a core's cache between the read and the decoding. */
    static final int BYTES = 256 << 10;

    /** Copying this much costs about as much as another system call. */
    private static final int CHEAP_TO_SKIP_BYTES = 16 << 10;

    private static final Queue<Window> IDLE = new ArrayBlockingQueue<>(16);

    final short[] shorts = new short[8192];
    final byte[] bytes = new byte[3 * shorts.length];

    private final ByteBuffer buffer = ByteBuffer.allocateDirect(BYTES).order(ByteOrder.LITTLE_ENDIAN);
    private final ShortBuffer shortView = buffer.asShortBuffer();
    private long start;
    private long end;

    private Window() {}

    static Window take() {
        Window idle = IDLE.poll();
        return idle != null ? idle : new Window();
    }

    /** Whether one read over many records beats a read for each wanted slice. */
    static boolean readsAhead(long recordBytes, long wantedBytes, int slices) {
        return recordBytes - wantedBytes < (long) CHEAP_TO_SKIP_BYTES * slices;
    }

    /** Fills {@link #shorts}. If a read is needed, it goes on to {@code aheadTo} as far as the buffer allows. */
    void loadShorts(ByteSource source, long position, int count, long aheadTo) throws IOException {
        // Every slice of a 16-bit file is an even distance from every other, so the view is aligned.
        shortView.get(locate(source, position, 2 * count, aheadTo) / 2, shorts, 0, count);
    }

    void load(ByteSource source, long position, byte[] into, int count, long aheadTo) throws IOException {
        for (int done = 0; done < count; done += BYTES) {
            int length = Math.min(BYTES, count - done);
            buffer.get(locate(source, position + done, length, aheadTo), into, done, length);
        }
    }

    private int locate(ByteSource source, long position, int length, long aheadTo) throws IOException {
        if (position < start || position + length > end) {
            int size = (int) Math.max(length, Math.min(BYTES, aheadTo - position));
            source.read(position, buffer.clear().limit(size));
            start = position;
            end = position + size;
        }
        return (int) (position - start);
    }

    @Override
    public void close() {
        start = 0;
        end = 0;
        IDLE.offer(this);
    }
}
