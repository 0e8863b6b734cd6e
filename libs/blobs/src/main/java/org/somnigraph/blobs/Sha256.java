package org.somnigraph.blobs;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** The checksum by which blobs are addressed. */
public final class Sha256 {
    private Sha256() {}

    public static byte[] of(byte[] content) {
        return digest().digest(content);
    }

    public static String hex(byte[] content) {
        return HexFormat.of().formatHex(of(content));
    }

    static String hex(Blob content) {
        MessageDigest digest = digest();
        ByteBuffer piece = ByteBuffer.allocate(128 << 10);
        for (long at = 0; at < content.size(); at += piece.limit()) {
            content.read(at, piece.clear().limit((int) Math.min(piece.capacity(), content.size() - at)));
            digest.update(piece.flip());
        }
        return HexFormat.of().formatHex(digest.digest());
    }

    static MessageDigest digest() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
