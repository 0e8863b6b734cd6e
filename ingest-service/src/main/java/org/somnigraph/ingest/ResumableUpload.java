package org.somnigraph.ingest;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Enumeration;
import java.util.Iterator;
import java.util.List;
import org.somnigraph.blobs.BlobStore;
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
    /** After this service is killed, a sender must repeat at most two. */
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
        List<Part> chain = chainFrom(0);
        return chain.isEmpty() ? 0 : chain.get(chain.size() - 1).end();
    }

    long append(long offset, long totalBytes, InputStream data) {
        return append(offset, totalBytes, data, () -> {});
    }

    /**
     * Returns the new offset.
     *
     * @param totalBytes 0 when the length is unknown
     * @param progress runs after each part
     */
    long append(long offset, long totalBytes, InputStream data, Runnable progress) {
        Limits.checkBytes(totalBytes);
        long held = offset();
        if (offset != held) {
            throw new Refusal(Fault.CONFLICT, "The upload holds " + held + " bytes, so it cannot go on from " + offset);
        }
        try (PartDrafts drafts = new PartDrafts(blobs, progress)) {
            long start;
            do {
                start = held;
                held = appendPart(drafts, start, totalBytes, data);
            } while (held - start >= PART_BYTES);
        }
        return held;
    }

    /** Every byte held, opening one part at a time. */
    InputStream content() {
        return content(offset(), () -> {
            throw deleted();
        });
    }

    /** @param awaitMore returns when it is worth looking again for a part that is missing, or else throws */
    InputStream content(long totalBytes, Runnable awaitMore) {
        return new SequenceInputStream(new Enumeration<InputStream>() {
            private Iterator<Part> parts = Collections.emptyIterator();
            private long position;

            @Override
            public boolean hasMoreElements() {
                return position < totalBytes;
            }

            @Override
            public InputStream nextElement() {
                while (!parts.hasNext()) {
                    parts = chainFrom(position).iterator();
                    if (!parts.hasNext()) {
                        awaitMore.run();
                    }
                }
                Part part = parts.next();
                long overlap = position - part.start();
                position = part.end();
                return blobs.open(part.key())
                        .map(blob -> cipher.decrypting(blob, overlap))
                        .orElseThrow(ResumableUpload::deleted);
            }
        });
    }

    void delete() {
        parts().forEach(part -> blobs.delete(part.key()));
    }

    private long appendPart(PartDrafts drafts, long start, long totalBytes, InputStream data) {
        byte[] buffer = new byte[COPY_BYTES];
        long end = start;
        try {
            OutputStream part = cipher.encrypting(drafts.begin());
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
                part.write(buffer, 0, count);
            }
            if (end > start) {
                part.flush();
                drafts.commit(prefix + start + "-" + end);
            }
            if (brokenOff != null) {
                throw brokenOff;
            }
            return end;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Refusal deleted() {
        return new Refusal(Fault.NOT_FOUND, "The upload was deleted");
    }

    private static void requireWithin(long end, long totalBytes) {
        Limits.checkBytes(end);
        if (totalBytes > 0 && end > totalBytes) {
            throw new Refusal(Fault.LIMIT_EXCEEDED, "The upload is longer than the " + totalBytes + " bytes announced");
        }
    }

    /** The parts that cover the file from here without a hole, each reaching further than the one before. */
    private List<Part> chainFrom(long position) {
        List<Part> chain = new ArrayList<>();
        long covered = position;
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
