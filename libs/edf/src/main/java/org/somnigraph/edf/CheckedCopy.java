package org.somnigraph.edf;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PushbackInputStream;
import java.util.function.Function;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;

/** Copies a recording in one pass: unpacks it, checks its header before any data, and stops at a limit. */
final class CheckedCopy {
    private static final int CHUNK_BYTES = 256 << 10;

    private CheckedCopy() {}

    /** Returns the header as it arrived. Neither stream is closed. */
    static Header copy(InputStream in, OutputStream out, Function<Header, byte[]> headerToWrite) throws IOException {
        Packed packed = new Packed(in);
        byte[] head = packed.readNBytes(2);
        packed.unread(head);
        if (!Signature.isGzip(head)) {
            return copyPlain(packed, packed, out, headerToWrite);
        }
        try (InputStream unpacked = new GZIPInputStream(packed, CHUNK_BYTES)) {
            return copyPlain(unpacked, packed, out, headerToWrite);
        } catch (ZipException | EOFException e) {
            if (packed.failed) {
                throw e;
            }
            throw new Refusal(Fault.MALFORMED_RECORDING, "The gzip file is damaged or cut short; pack it again", e);
        }
    }

    private static Header copyPlain(
            InputStream in, Packed packed, OutputStream out, Function<Header, byte[]> headerToWrite)
            throws IOException {
        Header header = Header.read(in);
        byte[] opening = headerToWrite.apply(header);
        out.write(opening);
        byte[] chunk = new byte[CHUNK_BYTES];
        long dataBytes = 0;
        // Writes that start at a round offset cost the system a third less.
        int wanted = chunk.length - opening.length % chunk.length;
        for (int count; (count = in.readNBytes(chunk, 0, wanted)) > 0; wanted = chunk.length) {
            dataBytes += count;
            header.checkLimits(dataBytes);
            Limits.checkGzipRatio(packed.count, dataBytes);
            out.write(chunk, 0, count);
        }
        return header;
    }

    /** The bytes as they arrive, counted. */
    private static final class Packed extends PushbackInputStream {
        private long count;
        private boolean failed;

        Packed(InputStream in) {
            super(in, 2);
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            failed = true;
            int read = super.read(into, offset, length);
            failed = false;
            count += Math.max(0, read);
            Limits.checkBytes(count - 2);
            return read;
        }

        /** GZIPInputStream looks for a further member only if bytes are available, which a socket may deny. */
        @Override
        public int available() {
            return 1;
        }

        @Override
        public void close() {
            // The caller owns the stream.
        }
    }
}
