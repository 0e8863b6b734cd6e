package org.somnigraph.ingest;

import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Enumeration;
import java.util.Iterator;
import java.util.List;
import javax.crypto.Cipher;
import org.somnigraph.blobs.BlobStore;
import org.somnigraph.blobs.Draft;
import org.somnigraph.blobs.Sha256;
import org.somnigraph.edf.Limits;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;
import org.somnigraph.proto.v1.UploadId;

/**
 * An unfinished upload, kept as one blob for each stretch of bytes so that any replica can continue it.
 *
 * <p>A part's key holds its range. Two replicas that append at once write parts that overlap, which does no harm, as
 * both come from the same file.
 */
final class ResumableUpload {
    /** The most that a sender must repeat after this service is killed. */
    private static final long PART_BYTES = 32L << 20;

    private static final int COPY_BYTES = 128 * 1024;
    private static final int MINIMUM_ID_LENGTH = 16;

    private record Part(String key, long start, long end) {}

    private final BlobStore blobs;
    private final String prefix;
    private final PartCipher cipher;

    ResumableUpload(BlobStore blobs, UploadId id) {
        if (id.getId().length() < MINIMUM_ID_LENGTH) {
            throw new Refusal(
                    Fault.INVALID_REQUEST, "An upload's id needs " + MINIMUM_ID_LENGTH + " characters or more");
        }
        this.blobs = blobs;
        this.prefix = Storage.uploadsOf(id.getSiteId())
                + Sha256.hex(("name:" + id.getId()).getBytes(StandardCharsets.UTF_8)) + ".";
        this.cipher = new PartCipher(Sha256.of(("key:" + id.getId()).getBytes(StandardCharsets.UTF_8)));
    }

    long offset() {
        List<Part> chain = chain();
        return chain.isEmpty() ? 0 : chain.get(chain.size() - 1).end();
    }

    /** Returns the new offset. {@code totalBytes} is 0 when the length is unknown. */
    long append(long offset, long totalBytes, InputStream data) {
        Limits.checkBytes(totalBytes);
        long held = offset();
        if (offset != held) {
            throw new Refusal(Fault.CONFLICT, "The upload holds " + held + " bytes, so it cannot go on from " + offset);
        }
        for (long before = -1; held != before; ) {
            before = held;
            held = appendPart(held, totalBytes, data);
        }
        return held;
    }

    /** Every byte held, opening one part at a time. */
    InputStream content() {
        Iterator<Part> parts = chain().iterator();
        return new SequenceInputStream(new Enumeration<InputStream>() {
            private long position;

            @Override
            public boolean hasMoreElements() {
                return parts.hasNext();
            }

            @Override
            public InputStream nextElement() {
                Part part = parts.next();
                long overlap = position - part.start();
                position = part.end();
                return blobs.open(part.key())
                        .map(blob -> cipher.decrypting(blob, overlap))
                        .orElseThrow(() -> new Refusal(Fault.NOT_FOUND, "The upload was deleted"));
            }
        });
    }

    void delete() {
        parts().forEach(part -> blobs.delete(part.key()));
    }

    private long appendPart(long start, long totalBytes, InputStream data) {
        byte[] buffer = new byte[COPY_BYTES];
        long end = start;
        try (Draft draft = blobs.draft()) {
            Cipher encryption = cipher.begin(draft);
            RuntimeException brokenOff = null;
            while (end - start < PART_BYTES) {
                int count;
                try {
                    count = data.read(buffer);
                } catch (Refusal e) {
                    brokenOff = e;
                    break;
                }
                if (count < 0) {
                    break;
                }
                end += count;
                requireWithin(end, totalBytes);
                draft.write(encryption.update(buffer, 0, count));
            }
            if (end > start) {
                draft.commit(prefix + start + "-" + end);
            }
            if (brokenOff != null) {
                throw brokenOff;
            }
            return end;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void requireWithin(long end, long totalBytes) {
        Limits.checkBytes(end);
        if (totalBytes > 0 && end > totalBytes) {
            throw new Refusal(Fault.LIMIT_EXCEEDED, "The upload is longer than the " + totalBytes + " bytes announced");
        }
    }

    /** The parts that cover the file from its start without a hole, each reaching further than the one before. */
    private List<Part> chain() {
        List<Part> chain = new ArrayList<>();
        long covered = 0;
        for (Part part : parts()) {
            if (part.start() <= covered && part.end() > covered) {
                chain.add(part);
                covered = part.end();
            }
        }
        return chain;
    }

    private List<Part> parts() {
        List<Part> parts = new ArrayList<>();
        blobs.list(prefix, entry -> {
            String[] range = entry.key().substring(prefix.length()).split("-", 2);
            parts.add(new Part(entry.key(), Long.parseLong(range[0]), Long.parseLong(range[1])));
        });
        parts.sort(Comparator.comparingLong(Part::start));
        return parts;
    }
}
