package org.somnigraph.model;

import com.sun.jna.Function;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.PointerByReference;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;

/**
 * Gives ONNX Runtime an arena with a limit, which sessions may share. Only its C API can, so this calls that.
 *
 * <p>The arena has a small first block, which it keeps. Once it has been {@linkplain ArenaSweeper swept}, it takes all
 * the rest as one block, so that no tensor fails for lack of a gap. Only the pages in use become resident.
 *
 * <p>It counts the weights that a session loads but never refuses them, and once its count is past its limit it has no
 * limit at all. So weights get another allocator. The smallest ignore that, so it must be swept before each load.
 */
final class CappedArena {
    /** What ONNX Runtime says when the limit stops a run. It has no error code for that. */
    static final String FULL = "Available memory of";

    /** The setting by which a session shares it. */
    static final String USE = "session.use_env_allocators";

    // Places in the table OrtApi, to which releases only append.
    private static final int API_VERSION = 17;
    private static final int GET_ERROR_MESSAGE = 2;
    private static final int CREATE_ENV = 3;
    private static final int CREATE_CPU_MEMORY_INFO = 69;
    private static final int RELEASE_ENV = 92;
    private static final int RELEASE_STATUS = 93;
    private static final int RELEASE_MEMORY_INFO = 94;
    private static final int CREATE_AND_REGISTER_ALLOCATOR = 144;
    private static final int RELEASE_ARENA_CFG = 157;
    private static final int CREATE_ARENA_CFG_V2 = 164;

    private static final int LOG_ONLY_FATAL = 4;
    private static final int ARENA_ALLOCATOR = 1;
    private static final int READ_ONLY_ALLOCATOR = 2;
    private static final int DEFAULT_MEMORY = 0;
    private static final int OUTPUT_MEMORY = -1;
    private static final long MOST_WASTE_BYTES = 1 << 12;
    private static final long FIRST_BLOCK_BYTES = 8 << 20;

    /** A block's index is resident from the start, and takes a thirty-second of its size. */
    private static final long LARGEST_BLOCK_BYTES = 1 << 30;

    private final Pointer api;

    /** ONNX Runtime must be loaded: this name then finds that copy. */
    private CappedArena() {
        String name = Platform.isWindows()
                ? "onnxruntime"
                : Platform.isMac() ? "@rpath/libonnxruntime.1.dylib" : "libonnxruntime.so.1";
        Pointer base =
                NativeLibrary.getInstance(name).getFunction("OrtGetApiBase").invokePointer(new Object[0]);
        api = Function.getFunction(base.getPointer(0)).invokePointer(new Object[] {API_VERSION});
    }

    /** Serves the sessions that are opened from now on. Those that share an earlier arena keep theirs. */
    static void register(long limitBytes) {
        new CappedArena().create(limitBytes);
    }

    private void create(long limitBytes) {
        String[] keys = {
            "max_mem", "initial_chunk_size_bytes", "initial_growth_chunk_size_bytes", "max_dead_bytes_per_chunk"
        };
        long[] values = {limitBytes, FIRST_BLOCK_BYTES, LARGEST_BLOCK_BYTES, MOST_WASTE_BYTES};
        PointerByReference environment = new PointerByReference();
        PointerByReference tensors = new PointerByReference();
        PointerByReference weights = new PointerByReference();
        PointerByReference settings = new PointerByReference();
        try {
            // A process has one environment, so this is the one that Java holds.
            call(CREATE_ENV, LOG_ONLY_FATAL, "somnigraph", environment);
            call(CREATE_CPU_MEMORY_INFO, ARENA_ALLOCATOR, DEFAULT_MEMORY, tensors);
            call(CREATE_ARENA_CFG_V2, keys, values, (long) keys.length, settings);
            call(CREATE_AND_REGISTER_ALLOCATOR, environment.getValue(), tensors.getValue(), settings.getValue());
            // Of another kind of memory, only so that it does not replace the arena.
            call(CREATE_CPU_MEMORY_INFO, READ_ONLY_ALLOCATOR, OUTPUT_MEMORY, weights);
            call(CREATE_AND_REGISTER_ALLOCATOR, environment.getValue(), weights.getValue(), Pointer.NULL);
        } finally {
            release(RELEASE_MEMORY_INFO, weights.getValue());
            release(RELEASE_ARENA_CFG, settings.getValue());
            release(RELEASE_MEMORY_INFO, tensors.getValue());
            release(RELEASE_ENV, environment.getValue());
        }
    }

    private void call(int place, Object... arguments) {
        Pointer failure = function(place).invokePointer(arguments);
        if (failure != null) {
            String reason = function(GET_ERROR_MESSAGE).invokeString(new Object[] {failure}, false);
            release(RELEASE_STATUS, failure);
            throw new Refusal(Fault.INTERNAL, "ONNX Runtime cannot limit its memory: " + reason);
        }
    }

    private void release(int place, Pointer handle) {
        if (handle != null) {
            function(place).invokeVoid(new Object[] {handle});
        }
    }

    private Function function(int place) {
        return Function.getFunction(api.getPointer((long) place * Long.BYTES));
    }
}
