package org.somnigraph.inference.memory;

import java.util.HashMap;
import java.util.Map;

/**
 * The memory that a piece of work holds from its start to its end.
 *
 * @param bufferBytes outside the heap, and freed only by a garbage collection
 * @param sessionBytes of each model that it keeps loaded, by its reference
 */
public record Need(long heapBytes, long bufferBytes, Map<String, Long> sessionBytes) {
    public static final Need NONE = new Need(0, 0);

    public Need {
        sessionBytes = Map.copyOf(sessionBytes);
    }

    public Need(long heapBytes, long bufferBytes) {
        this(heapBytes, bufferBytes, Map.of());
    }

    public long nativeBytes() {
        return bufferBytes
                + sessionBytes.values().stream().mapToLong(Long::longValue).sum();
    }

    /** Both side by side. A model that they share counts once. */
    Need plus(Need other) {
        Map<String, Long> sessions = new HashMap<>(sessionBytes);
        sessions.putAll(other.sessionBytes);
        return new Need(heapBytes + other.heapBytes, bufferBytes + other.bufferBytes, sessions);
    }
}
