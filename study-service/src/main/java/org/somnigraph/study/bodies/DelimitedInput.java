package org.somnigraph.study.bodies;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** A stream that is passed on in stretches, each up to a delimiter. */
final class DelimitedInput {
    private static final int BUFFER_BYTES = 128 * 1024;

    private final InputStream in;
    private final byte[] buffer = new byte[BUFFER_BYTES];
    private int start;
    private int end;

    /** Found by Horspool's method, which looks at about one byte of a recording for each length of the delimiter. */
    static final class Delimiter {
        private final byte[] bytes;

        /** How far a match can be at least, by the byte that lies under the delimiter's last. */
        private final int[] leaps = new int[256];

        Delimiter(String text) {
            bytes = text.getBytes(StandardCharsets.ISO_8859_1);
            Arrays.fill(leaps, bytes.length);
            for (int i = 0; i < bytes.length - 1; i++) {
                leaps[Byte.toUnsignedInt(bytes[i])] = bytes.length - 1 - i;
            }
        }

        /** Where it first stands whole, or else the first place at which it could still begin. */
        private int search(byte[] text, int from, int to) {
            int last = bytes.length - 1;
            int at = from;
            while (at + last < to) {
                byte under = text[at + last];
                if (under == bytes[last] && Arrays.equals(text, at, at + last, bytes, 0, last)) {
                    break;
                }
                at += leaps[Byte.toUnsignedInt(under)];
            }
            return at;
        }
    }

    DelimitedInput(InputStream in) {
        this.in = in;
    }

    /** The next byte, or -1 at the end. */
    int read() throws IOException {
        return start < end || fill() ? Byte.toUnsignedInt(buffer[start++]) : -1;
    }

    /** Copies what comes before the delimiter, and moves past it. False if the stream ends first. */
    boolean copyUntil(Delimiter delimiter, OutputStream out) throws IOException {
        do {
            int at = delimiter.search(buffer, start, end);
            out.write(buffer, start, at - start);
            start = at;
            if (at + delimiter.bytes.length <= end) {
                start += delimiter.bytes.length;
                return true;
            }
        } while (fill());
        return false;
    }

    private boolean fill() throws IOException {
        System.arraycopy(buffer, start, buffer, 0, end - start);
        end -= start;
        start = 0;
        int count = in.read(buffer, end, buffer.length - end);
        end += Math.max(0, count);
        return count >= 0;
    }
}
