package org.somnigraph.ingest;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import javax.crypto.Cipher;
import javax.crypto.CipherInputStream;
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
    private static final SecureRandom RANDOM = new SecureRandom();

    private final SecretKeySpec key;

    PartCipher(byte[] key) {
        this.key = new SecretKeySpec(key, "AES");
    }

    /** Starts a part in the draft, and gives the cipher for the rest of it. */
    Cipher begin(Draft draft) {
        byte[] counter = new byte[COUNTER_BYTES];
        RANDOM.nextBytes(counter);
        draft.write(counter, 0, counter.length);
        return cipher(counter);
    }

    /** The part's bytes after the first {@code skipped}. Closing the stream closes the blob. */
    InputStream decrypting(Blob part, long skipped) {
        byte[] counter = new byte[COUNTER_BYTES];
        part.read(0, ByteBuffer.wrap(counter));
        // CipherInputStream reads 512 bytes at a time, so it is given a buffer to read from.
        InputStream plain =
                new CipherInputStream(new BufferedInputStream(part.stream(COUNTER_BYTES), 256 * 1024), cipher(counter));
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
}
