package org.somnigraph.kit.rpc;

import io.grpc.Context;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;

/** The way back to a caller. Sending blocks while the caller is behind, and throws once it has gone. */
final class Replies<R> implements Consumer<R> {
    private final ServerCallStreamObserver<R> call;
    private final Semaphore signals = new Semaphore(0);

    /** Calls that the handler makes run in this context, and so end when its own caller gives up. */
    private final Context.CancellableContext context = Context.ROOT.withCancellation();

    Replies(StreamObserver<R> observer) {
        call = (ServerCallStreamObserver<R>) observer;
        call.setOnReadyHandler(this::wake);
        call.setOnCancelHandler(() -> {
            context.cancel(null);
            wake();
        });
    }

    ServerCallStreamObserver<R> call() {
        return call;
    }

    Context.CancellableContext context() {
        return context;
    }

    @Override
    public void accept(R reply) {
        awaitReady();
        call.onNext(reply);
    }

    private void awaitReady() {
        try {
            while (!context.isCancelled() && !call.isReady()) {
                signals.acquire();
                signals.drainPermits();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Refusal(Fault.UNAVAILABLE, "The service is stopping", e);
        }
        if (context.isCancelled()) {
            throw new Refusal(Fault.UNAVAILABLE, "The caller has gone");
        }
    }

    private void wake() {
        signals.release();
    }
}
