package org.somnigraph.kit.rpc;

import com.google.protobuf.ByteString;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;

/** The messages of a call that carries a file, for a handler that blocks. Only a few wait in memory at a time. */
public final class Incoming<Q> {
    private static final int MESSAGES_AHEAD = 4;
    private static final Duration LONGEST_SILENCE = Duration.ofMinutes(10);

    private enum End {
        COMPLETE,
        BROKEN
    }

    private record Event<Q>(@Nullable Q message, @Nullable End end) {}

    private final ServerCallStreamObserver<?> call;
    private final BlockingQueue<Event<Q>> events = new LinkedBlockingQueue<>();
    private @Nullable End end;

    Incoming(ServerCallStreamObserver<?> call) {
        this.call = call;
        call.disableAutoRequest();
        call.request(MESSAGES_AHEAD);
    }

    /** The message that opens the call. */
    public Q first() {
        return next().orElseThrow(() -> new Refusal(Fault.INVALID_REQUEST, "The call held no message"));
    }

    /** The file in the remaining messages. Reading throws a {@link Refusal} if the sender breaks off. */
    public InputStream bytes(Function<Q, ByteString> data) {
        return new InputStream() {
            private ByteBuffer chunk = ByteBuffer.allocate(0);

            @Override
            public int read() {
                return hasMore() ? Byte.toUnsignedInt(chunk.get()) : -1;
            }

            @Override
            public int read(byte[] into, int offset, int length) {
                if (length == 0) {
                    return 0;
                }
                if (!hasMore()) {
                    return -1;
                }
                int count = Math.min(length, chunk.remaining());
                chunk.get(into, offset, count);
                return count;
            }

            private boolean hasMore() {
                while (!chunk.hasRemaining()) {
                    Optional<Q> message = next();
                    if (message.isEmpty()) {
                        return false;
                    }
                    chunk = data.apply(message.get()).asReadOnlyByteBuffer();
                }
                return true;
            }
        };
    }

    StreamObserver<Q> observer() {
        return new StreamObserver<>() {
            @Override
            public void onNext(Q message) {
                events.add(new Event<>(message, null));
            }

            @Override
            public void onError(Throwable failure) {
                events.add(new Event<>(null, End.BROKEN));
            }

            @Override
            public void onCompleted() {
                events.add(new Event<>(null, End.COMPLETE));
            }
        };
    }

    private Optional<Q> next() {
        if (end == null) {
            Event<Q> event = take();
            if (event.message() != null) {
                call.request(1);
                return Optional.of(event.message());
            }
            end = event.end();
        }
        if (end == End.BROKEN) {
            throw new Refusal(Fault.UNAVAILABLE, "The sender broke off");
        }
        return Optional.empty();
    }

    private Event<Q> take() {
        try {
            Event<Q> event = events.poll(LONGEST_SILENCE.toSeconds(), TimeUnit.SECONDS);
            if (event != null) {
                return event;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return new Event<>(null, End.BROKEN);
    }
}
