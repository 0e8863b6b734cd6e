package org.somnigraph.model;

import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession.SessionOptions;
import com.sun.jna.Function;
import com.sun.jna.Platform;
import com.sun.management.HotSpotDiagnosticMXBean;
import com.sun.management.OperatingSystemMXBean;
import java.lang.System.Logger.Level;
import java.lang.management.ManagementFactory;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.jspecify.annotations.Nullable;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;

/**
 * A bound on the native memory that models take while they run or load.
 *
 * <p>Nothing in an ONNX file tells what a run will need, so runs are bounded and not estimated: their tensors come from
 * one arena with a limit. A run that meets the limit waits, and runs again alone in the emptied arena. Only if it fails
 * then is it refused, so whether it fits never depends on other work. A model loads alone, in the same room.
 *
 * <p>ONNX Runtime has one environment in a process, so models may be loaded only within the newest of these.
 */
public final class ModelMemory {
    public static final long LEAST_BYTES = 64L << 20;

    /** While it loads, a file is there as bytes, as a parsed message and as tensors, beside the weights that stay. */
    private static final int COPIES_WHILE_LOADING = 3;

    /** For the graph, its kernels and its threads. */
    private static final long BYTES_OF_ANY_SESSION = 8L << 20;

    private static final @Nullable Function MALLOC_TRIM = mallocTrim();

    private final long limitBytes;
    private final String setting;
    private final boolean capped;
    private final ReadWriteLock turns = new ReentrantReadWriteLock(true);

    interface Work<T> {
        T get() throws OrtException;
    }

    /** @param setting what a refusal tells its reader to raise */
    public ModelMemory(long limitBytes, String setting) {
        if (limitBytes < LEAST_BYTES) {
            throw new Refusal(Fault.INVALID_REQUEST, setting + " must be at least " + (LEAST_BYTES >> 20) + " MiB.");
        }
        this.limitBytes = limitBytes;
        this.setting = setting;
        ModelRuntime.environment();
        capped = cap(limitBytes);
    }

    private static boolean cap(long limitBytes) {
        try {
            CappedArena.register(limitBytes);
            return true;
        } catch (LinkageError e) {
            // Only the library's name on Linux has been tried, and models must still run elsewhere.
            System.getLogger(ModelMemory.class.getName())
                    .log(Level.WARNING, "The memory of running models has no bound here: {0}", e.getMessage());
            return false;
        }
    }

    /** The container's limit or the machine's memory, or {@code -XX:MaxRAM} if that is less. */
    public static long machineBytes() {
        long total =
                ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize();
        try {
            long maxRam = Long.parseLong(ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
                    .getVMOption("MaxRAM")
                    .getValue());
            return maxRam > 0 ? Math.min(maxRam, total) : total;
        } catch (IllegalArgumentException noSuchOption) {
            // Not every JVM has it, or gives it a value.
            return total;
        }
    }

    /** What a loaded model keeps, which lies outside this bound. Some weights are kept in a second layout too. */
    public static long sessionBytes(long onnxBytes) {
        return BYTES_OF_ANY_SESSION + onnxBytes * 3 / 2;
    }

    /** Gives the system what has been freed: the arena too, unless a model is running. */
    public void release() {
        if (turns.writeLock().tryLock()) {
            try {
                sweep();
            } finally {
                turns.writeLock().unlock();
            }
        }
        trim();
    }

    <T> T load(Manifest manifest, long onnxBytes, SessionOptions options, Work<T> opening) throws OrtException {
        if (COPIES_WHILE_LOADING * onnxBytes > limitBytes) {
            throw tooLarge("Loading " + manifest.reference());
        }
        options.addConfigEntry(CappedArena.USE, "1");
        // A constant that would outgrow the file is left to be computed in each run, where the arena bounds it.
        options.addConfigEntry(
                "optimization.constant_folding_max_output_size_in_bytes", Long.toString(sessionBytes(onnxBytes)));
        try {
            return alone(opening);
        } finally {
            trim();
        }
    }

    /** @param what begins the sentence of a refusal */
    <T> T run(String what, Work<T> running) throws OrtException {
        try {
            return holding(turns.readLock(), running);
        } catch (OrtException besideOthers) {
            requireFull(besideOthers);
        }
        try {
            return alone(running);
        } catch (OrtException evenAlone) {
            requireFull(evenAlone);
            throw tooLarge(what);
        }
    }

    private <T> T alone(Work<T> work) throws OrtException {
        return holding(turns.writeLock(), () -> {
            sweep();
            return work.get();
        });
    }

    private void sweep() {
        if (capped) {
            ArenaSweeper.sweep();
        }
    }

    private Refusal tooLarge(String what) {
        return new Refusal(
                Fault.LIMIT_EXCEEDED,
                what + " needs more than the " + (limitBytes >> 20) + " MiB that running models may take. Raise "
                        + setting + ".");
    }

    private static void requireFull(OrtException failure) throws OrtException {
        if (!String.valueOf(failure.getMessage()).contains(CappedArena.FULL)) {
            throw failure;
        }
    }

    private static <T> T holding(Lock lock, Work<T> work) throws OrtException {
        lock.lock();
        try {
            return work.get();
        } finally {
            lock.unlock();
        }
    }

    /** glibc keeps freed pages resident, in a pool for each of many threads, until it is told not to. */
    static void trim() {
        if (MALLOC_TRIM != null) {
            MALLOC_TRIM.invokeInt(new Object[] {0L});
        }
    }

    private static @Nullable Function mallocTrim() {
        try {
            return Function.getFunction(Platform.C_LIBRARY_NAME, "malloc_trim");
        } catch (UnsatisfiedLinkError notGlibc) {
            return null;
        }
    }
}
