package org.somnigraph.kit.rpc;

import io.grpc.ForwardingServerCall.SimpleForwardingServerCall;
import io.grpc.ForwardingServerCallListener.SimpleForwardingServerCallListener;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.StatusRuntimeException;
import java.util.ArrayList;
import java.util.List;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;

/**
 * Makes calls with large requests wait before they are read. Flow control then keeps all but a window of each at its
 * sender, where a handler that waited would hold the whole of it.
 */
public final class UnreadQueue {
    private final int atOnce;
    private final int mostWaiting;

    /** In order of arrival; the first few have their turn. */
    private final List<Turn<?, ?>> turns = new ArrayList<>();

    public UnreadQueue(int atOnce, int mostWaiting) {
        this.atOnce = atOnce;
        this.mostWaiting = mostWaiting;
    }

    /** For an interceptor to return. */
    public <Q, R> ServerCall.Listener<Q> start(ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
        Turn<Q, R> turn = new Turn<>(call);
        if (!join(turn)) {
            StatusRuntimeException busy = Statuses.toStatus(
                    new Refusal(Fault.OVERLOADED, "The service has too many requests of this kind waiting"));
            call.close(busy.getStatus(), busy.getTrailers());
            return new ServerCall.Listener<>() {};
        }
        ServerCall.Listener<Q> listener;
        try {
            listener = next.startCall(turn, headers);
        } catch (RuntimeException e) {
            leave(turn);
            throw e;
        }
        beginTurns();
        return new SimpleForwardingServerCallListener<>(listener) {
            @Override
            public void onComplete() {
                leave(turn);
                super.onComplete();
            }

            @Override
            public void onCancel() {
                leave(turn);
                super.onCancel();
            }
        };
    }

    private synchronized boolean join(Turn<?, ?> turn) {
        return turns.size() < atOnce + mostWaiting && turns.add(turn);
    }

    private void leave(Turn<?, ?> turn) {
        synchronized (this) {
            turns.remove(turn);
        }
        beginTurns();
    }

    private void beginTurns() {
        List<Turn<?, ?>> first;
        synchronized (this) {
            first = List.copyOf(turns.subList(0, Math.min(atOnce, turns.size())));
        }
        first.forEach(Turn::begin);
    }

    /** Keeps back a call's requests for messages until it begins. */
    private static final class Turn<Q, R> extends SimpleForwardingServerCall<Q, R> {
        private boolean begun;
        private int wanted;

        Turn(ServerCall<Q, R> call) {
            super(call);
        }

        @Override
        public void request(int messages) {
            advance(false, messages);
        }

        void begin() {
            advance(true, 0);
        }

        private void advance(boolean begin, int messages) {
            int due;
            synchronized (this) {
                begun |= begin;
                wanted += messages;
                due = begun ? wanted : 0;
                wanted -= due;
            }
            if (due > 0) {
                super.request(due);
            }
        }
    }
}
