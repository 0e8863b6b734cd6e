package org.somnigraph.kit.rpc;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnsafeByteOperations;
import io.grpc.StatusException;
import io.grpc.stub.BlockingClientCall;
import java.io.OutputStream;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;

/**
 * A file on its way to another service. Writing blocks while the receiver is behind, and throws its {@link Refusal}
 * as soon as it has refused. Closing before {@link #finish()} cancels the call.
 */
public final class Outgoing<R> extends OutputStream {
    /** Small enough that the garbage collector treats a chunk as an ordinary short-lived object in a small heap. */
    static final int CHUNK_BYTES = 256 * 1024;

    private final BlockingClientCall<?, R> call;
    private final Consumer<ByteString> sender;
    private final Function<Exception, Refusal> refusal;
    private byte[] chunk = new byte[CHUNK_BYTES];
    private int filled;

    private Outgoing(BlockingClientCall<?, R> call, Consumer<ByteString> sender, Function<Exception, Refusal> refusal) {
        this.call = call;
        this.sender = sender;
        this.refusal = refusal;
    }

    static <Q, R> Outgoing<R> begin(
            BlockingClientCall<Q, R> call,
            Q first,
            Function<ByteString, Q> chunk,
            Function<Exception, Refusal> refusal) {
        Consumer<Q> sender = message -> {
            try {
                call.write(message);
            } catch (StatusException | InterruptedException e) {
                call.cancel("The sender gave up", null);
                throw refusal.apply(e);
            }
        };
        sender.accept(first);
        return new Outgoing<>(call, data -> sender.accept(chunk.apply(data)), refusal);
    }

    @Override
    public void write(int value) {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes) {
        write(bytes, 0, bytes.length);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
        Objects.checkFromIndexSize(offset, length, bytes.length);
        for (int done = 0; done < length; ) {
            int count = Math.min(length - done, chunk.length - filled);
            System.arraycopy(bytes, offset + done, chunk, filled, count);
            filled += count;
            done += count;
            if (filled == chunk.length) {
                flush();
            }
        }
    }

    @Override
    public void flush() {
        if (filled > 0) {
            ByteString data = UnsafeByteOperations.unsafeWrap(chunk, 0, filled);
            chunk = new byte[CHUNK_BYTES];
            filled = 0;
            sender.accept(data);
        }
    }

    /** Ends the file and waits for the answer. */
    public R finish() {
        flush();
        try {
            call.halfClose();
            R answer = call.read();
            if (answer == null || call.hasNext()) {
                throw new Refusal(Fault.INTERNAL, "A service did not give exactly one answer");
            }
            return answer;
        } catch (StatusException | InterruptedException e) {
            throw refusal.apply(e);
        }
    }

    @Override
    public void close() {
        call.cancel("The sender is done", null);
    }
}
