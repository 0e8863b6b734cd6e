package org.somnigraph.kit.cache;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps things that are costly to open, such as model sessions, ready for the next caller. One that is dropped is
 * closed only when its last user is done.
 */
public final class WarmCache<K, V> {
    /** One caller's hold on a value. */
    public interface Lease<V> extends AutoCloseable {
        V value();

        @Override
        void close();
    }

    private final int capacity;
    private final Consumer<V> closer;
    private final Map<K, Slot> slots = new LinkedHashMap<>(16, 1, true);

    public WarmCache(int capacity, Consumer<V> closer) {
        this.capacity = capacity;
        this.closer = closer;
    }

    /** Opens the value unless it is warm. Callers for the same key wait for one opening; others do not. */
    public Lease<V> lease(K key, Supplier<V> opener) {
        Slot slot = enter(key);
        V value;
        try {
            trim();
            value = slot.open(opener);
        } catch (RuntimeException | Error e) {
            leave(key, slot);
            throw e;
        }
        return new Lease<>() {
            @Override
            public V value() {
                return value;
            }

            @Override
            public void close() {
                leave(key, slot);
            }
        };
    }

    /** The value if it is warm, with no hold on it: only for values that need no closing. */
    public synchronized Optional<V> peek(K key) {
        return Optional.ofNullable(slots.get(key)).map(slot -> slot.value);
    }

    public void drop(Predicate<K> unwanted) {
        dropSlots((key, slot) -> unwanted.test(key));
    }

    /** Drops what nobody has used for this long. */
    public void dropIdle(Duration idle) {
        dropSlots((key, slot) -> slot.users == 0 && System.nanoTime() - slot.lastUsedNanos >= idle.toNanos());
    }

    public synchronized int size() {
        return slots.size();
    }

    private synchronized Slot enter(K key) {
        Slot slot = slots.computeIfAbsent(key, absent -> new Slot());
        slot.users++;
        return slot;
    }

    private void leave(K key, Slot slot) {
        boolean last;
        synchronized (this) {
            slot.lastUsedNanos = System.nanoTime();
            if (--slot.users == 0 && slot.value == null) {
                slots.remove(key, slot);
            }
            last = slot.users == 0 && slot.dropped;
        }
        if (last) {
            slot.close();
        }
    }

    /** The map is in order of use, so the least recently used go first. */
    private void trim() {
        dropSlots((key, slot) -> slots.size() > capacity && slot.users == 0);
    }

    private void dropSlots(BiPredicate<K, Slot> unwanted) {
        List<Slot> unused = new ArrayList<>();
        synchronized (this) {
            for (Iterator<Map.Entry<K, Slot>> entries = slots.entrySet().iterator(); entries.hasNext(); ) {
                Map.Entry<K, Slot> entry = entries.next();
                Slot slot = entry.getValue();
                if (unwanted.test(entry.getKey(), slot)) {
                    entries.remove();
                    slot.dropped = true;
                    if (slot.users == 0) {
                        unused.add(slot);
                    }
                }
            }
        }
        unused.forEach(Slot::close);
    }

    /** The cache's lock guards the counts; the slot's own lock guards the opening. */
    private final class Slot {
        private volatile @Nullable V value;
        private int users;
        private boolean dropped;
        private long lastUsedNanos;

        synchronized V open(Supplier<V> opener) {
            V opened = value;
            if (opened == null) {
                opened = opener.get();
                value = opened;
            }
            return opened;
        }

        void close() {
            V opened = value;
            if (opened != null) {
                closer.accept(opened);
            }
        }
    }
}
