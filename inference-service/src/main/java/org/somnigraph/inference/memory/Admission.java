package org.somnigraph.inference.memory;

import io.grpc.Context;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;

/**
 * Lets work go on side by side while what it needs fits the plan. The rest waits in order of arrival. Work is given all
 * that it needs at once and never asks for more, so none can wait for ever.
 */
public final class Admission {
    private static final long CHECK_CALLER_MILLIS = 200;
    private static final long MOST_UNCOLLECTED_BYTES = 48 << 20;

    private final MemoryPlan plan;
    private final Consumer<Need> makeRoom;
    private final Runnable collect;
    private final Deque<Thread> waiting = new ArrayDeque<>();
    private final List<Need> running = new ArrayList<>();
    private final AtomicLong uncollectedBytes = new AtomicLong();

    /**
     * @param makeRoom is told what all admitted work needs, before more of it begins, and frees what is in its way
     * @param collect frees the buffers of work that has ended
     */
    public Admission(MemoryPlan plan, Consumer<Need> makeRoom, Runnable collect) {
        this.plan = plan;
        this.makeRoom = makeRoom;
        this.collect = collect;
    }

    /** @param what begins the sentence that refuses work which could never fit */
    public <T> T admit(String what, Need need, Supplier<T> work) {
        plan.requireRoom(what, need);
        enter(need);
        try {
            return work.get();
        } finally {
            if (uncollectedBytes.addAndGet(need.bufferBytes()) > MOST_UNCOLLECTED_BYTES) {
                uncollectedBytes.set(0);
                collect.run();
            }
            leave(need);
        }
    }

    public synchronized int waiting() {
        return waiting.size();
    }

    private synchronized void enter(Need need) {
        Thread caller = Thread.currentThread();
        waiting.add(caller);
        try {
            while (!caller.equals(waiting.peek()) || !plan.holds(besideRunning(need))) {
                if (Context.current().isCancelled()) {
                    throw new Refusal(Fault.UNAVAILABLE, "The caller gave up waiting");
                }
                wait(CHECK_CALLER_MILLIS);
            }
            makeRoom.accept(besideRunning(need));
            running.add(need);
        } catch (InterruptedException e) {
            caller.interrupt();
            throw new Refusal(Fault.UNAVAILABLE, "The service is stopping", e);
        } finally {
            waiting.remove(caller);
            notifyAll();
        }
    }

    private Need besideRunning(Need need) {
        return running.stream().reduce(need, Need::plus);
    }

    private synchronized void leave(Need need) {
        running.remove(need);
        notifyAll();
    }
}
