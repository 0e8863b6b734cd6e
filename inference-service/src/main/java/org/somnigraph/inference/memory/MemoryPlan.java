package org.somnigraph.inference.memory;

import java.util.OptionalLong;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;

/**
 * How a replica's memory is shared out.
 *
 * @param heapBytes the part of the heap that admitted work may fill
 * @param heldBytes native, for loaded models and their inputs
 * @param runBytes native, for the tensors of running models
 */
public record MemoryPlan(long heapBytes, long heldBytes, long runBytes) {
    public static final String SETTING = "SOMNIGRAPH_INFERENCE_MEMORY_MIB";

    /** What a refusal tells its reader to raise. */
    public static final String LIMIT = "inference-service's memory limit, or " + SETTING + " where that is set";

    private static final long MIB = 1 << 20;

    /** For the JVM's code, classes and threads, gRPC's buffers, buffers that await collection, and a margin. */
    private static final long OTHER_BYTES = 704 * MIB;

    /** For the service itself, and for requests that have been read but not yet admitted. */
    private static final long OTHER_HEAP_BYTES = 128 * MIB;

    private static final long LEAST_NATIVE_BYTES = 192 * MIB;

    /** Enough for any request of tensors. */
    private static final long LEAST_HEAP_BYTES = 72 * MIB;

    /** @param nativeMib the setting. Without it, models get what the JVM leaves of the machine, but at most half */
    public static MemoryPlan of(long machineBytes, long maxHeapBytes, OptionalLong nativeMib) {
        long spare = Math.min(machineBytes / 2, machineBytes - maxHeapBytes - OTHER_BYTES);
        long nativeBytes = nativeMib.orElse(Math.max(LEAST_NATIVE_BYTES, spare) / MIB) * MIB;
        if (nativeBytes < LEAST_NATIVE_BYTES) {
            throw new Refusal(Fault.MISCONFIGURED, SETTING + " must be at least " + LEAST_NATIVE_BYTES / MIB);
        }
        long heap = Math.min(maxHeapBytes / 2, (maxHeapBytes - OTHER_HEAP_BYTES) * 2 / 3);
        return new MemoryPlan(Math.max(LEAST_HEAP_BYTES, heap), nativeBytes / 3, nativeBytes - nativeBytes / 3);
    }

    boolean holds(Need need) {
        return need.heapBytes() <= heapBytes && need.nativeBytes() <= heldBytes;
    }

    /** Refuses work for which waiting would be in vain. */
    void requireRoom(String what, Need need) {
        if (need.heapBytes() > heapBytes) {
            throw tooLarge(what, need.heapBytes(), heapBytes, "of the heap. Give inference-service a larger one");
        }
        if (need.nativeBytes() > heldBytes) {
            throw tooLarge(what, need.nativeBytes(), heldBytes, "for loaded models and their inputs. Raise " + LIMIT);
        }
    }

    private static Refusal tooLarge(String what, long bytes, long limitBytes, String ofWhat) {
        return new Refusal(
                Fault.LIMIT_EXCEEDED,
                what + " needs " + (bytes + MIB - 1) / MIB + " MiB, and may have " + limitBytes / MIB + " MiB "
                        + ofWhat);
    }
}
