package org.somnigraph.ingest;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Arrays;
import javax.crypto.Cipher;
import javax.crypto.ShortBufferException;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.somnigraph.blobs.Blob;
import org.somnigraph.blobs.Draft;

/**
 * Hides the parts of an unfinished upload, whose header still names the patient, from whoever reads the store.
 * A part is a random counter block followed by AES-CTR ciphertext.
 */
final class PartCipher {
    private static final int COUNTER_BYTES = 16;
    private static final int BLOCK_BYTES = 256 * 1024;

    /** The JVM uses the processor's AES only after some thousand calls: with large slices, gigabytes too late. */
    private static final int SLICE_BYTES = 2048;

    private static final SecureRandom RANDOM = new SecureRandom();

    private final SecretKeySpec key;

    PartCipher(byte[] key) {
        this.key = new SecretKeySpec(key, "AES");
    }

    /** Starts a part in the draft. The stream holds its last bytes back until it is flushed. */
    OutputStream encrypting(Draft draft) {
        byte[] counter = new byte[COUNTER_BYTES];
        RANDOM.nextBytes(counter);
        return new Encrypting(draft, counter, cipher(counter));
    }

    /** The part's bytes after the first {@code skipped}. Closing the stream closes the blob. */
    InputStream decrypting(Blob part, long skipped) {
        byte[] counter = new byte[COUNTER_BYTES];
        part.read(0, ByteBuffer.wrap(counter));
        InputStream plain = new Decrypting(part.stream(COUNTER_BYTES), cipher(counter));
        try {
            plain.skipNBytes(skipped);
            return plain;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** In counter mode, decrypting is encrypting again. */
    private Cipher cipher(byte[] counter) {
        try {
            Cipher cipher = Cipher.getInstance("AES/CTR/NoPadding");
            cipher.init(Cipher.ENCRYPT_MODE, key, new IvParameterSpec(counter));
            return cipher;
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Counter mode gives a byte for each byte, and holds none back. */
    private static void apply(Cipher cipher, byte[] from, int fromOffset, byte[] to, int toOffset, int count) {
        try {
            for (int done = 0; done < count; done += SLICE_BYTES) {
                cipher.update(from, fromOffset + done, Math.min(SLICE_BYTES, count - done), to, toOffset + done);
            }
        } catch (ShortBufferException e) {
            throw new IllegalArgumentException(e);
        }
    }

    /** Writes whole blocks at round offsets, which cost the system least. */
    private static final class Encrypting extends OutputStream {
        private final Draft draft;
        private final Cipher cipher;
        private final byte[] block;
        private int filled = COUNTER_BYTES;

        Encrypting(Draft draft, byte[] counter, Cipher cipher) {
            this.draft = draft;
            this.cipher = cipher;
            block = Arrays.copyOf(counter, BLOCK_BYTES);
        }

        @Override
        public void write(int value) {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
            for (int done = 0; done < length; ) {
                int count = Math.min(length - done, block.length - filled);
                apply(cipher, bytes, offset + done, block, filled, count);
                filled += count;
                done += count;
                if (filled == block.length) {
                    flush();
                }
            }
        }

        @Override
        public void flush() {
            draft.write(block, 0, filled);
            filled = 0;
        }
    }

    /** The JDK's CipherInputStream would work on 512 bytes at a time. */
    private static final class Decrypting extends InputStream {
        private final InputStream part;
        private final Cipher cipher;
        private final byte[] block = new byte[BLOCK_BYTES];

        Decrypting(InputStream part, Cipher cipher) {
            this.part = part;
            this.cipher = cipher;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            int count = part.read(block, 0, Math.min(length, block.length));
            if (count > 0) {
                apply(cipher, block, 0, into, offset, count);
            }
            return count;
        }

        @Override
        public void close() throws IOException {
            part.close();
        }
    }
}
