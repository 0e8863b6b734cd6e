package org.somnigraph.blobs;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.core.ResponseInputStream;
import software.amazon.awssdk.core.exception.SdkException;

/** An object read in pages. A reader that moves steadily forward is served by one request, not one for each page. */
final class S3Blob implements Blob {
    private static final int PAGE_BYTES = 1 << 20;
    private static final int PAGES_KEPT = 3;

    private final long size;
    private final Function<String, ResponseInputStream<?>> getRange;
    private final Map<Long, byte[]> pages = new LinkedHashMap<>(8, 1, true);
    private long lastFetched = -2;

    /** The rest of the object, from the page after {@link #lastFetched}. */
    private @Nullable ResponseInputStream<?> rest;

    S3Blob(long size, Function<String, ResponseInputStream<?>> getRange) {
        this.size = size;
        this.getRange = getRange;
    }

    @Override
    public long size() {
        return size;
    }

    @Override
    public synchronized void read(long position, ByteBuffer into) {
        if (position + into.remaining() > size) {
            throw Failures.of(new EOFException("Read past the end of a blob"));
        }
        for (long at = position; into.hasRemaining(); ) {
            byte[] page = page(at / PAGE_BYTES);
            int offset = (int) (at % PAGE_BYTES);
            int count = Math.min(into.remaining(), page.length - offset);
            into.put(page, offset, count);
            at += count;
        }
    }

    @Override
    public synchronized void close() {
        if (rest != null) {
            rest.abort();
            rest = null;
        }
    }

    private byte[] page(long number) {
        byte[] page = pages.get(number);
        if (page == null) {
            page = fetch(number);
            lastFetched = number;
            pages.put(number, page);
            if (pages.size() > PAGES_KEPT) {
                pages.remove(pages.keySet().iterator().next());
            }
        }
        return page;
    }

    private byte[] fetch(long number) {
        long start = number * PAGE_BYTES;
        byte[] page = new byte[(int) Math.min(PAGE_BYTES, size - start)];
        if (number == lastFetched + 1 && continued(start, page)) {
            return page;
        }
        close();
        try (InputStream range = getRange.apply("bytes=" + start + "-" + (start + page.length - 1))) {
            if (range.readNBytes(page, 0, page.length) < page.length) {
                throw new EOFException("The object store's answer was cut short");
            }
            return page;
        } catch (IOException | SdkException e) {
            throw S3Store.refusal(e);
        }
    }

    /** False when the long request has failed, as it does if it is left idle; the page is then asked for alone. */
    private boolean continued(long start, byte[] page) {
        try {
            if (rest == null) {
                rest = getRange.apply("bytes=" + start + "-");
            }
            return rest.readNBytes(page, 0, page.length) == page.length;
        } catch (IOException | SdkException e) {
            return false;
        }
    }
}
