package org.somnigraph.inference.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.grpc.Context;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class AdmissionTest {
    private static final long MIB = 1 << 20;

    private final AtomicInteger collections = new AtomicInteger();
    private final List<String> begun = new CopyOnWriteArrayList<>();
    private final Admission admission =
            new Admission(new MemoryPlan(100 * MIB, 100 * MIB, 0), need -> {}, collections::incrementAndGet);

    @Test
    void workWaitsInOrderOfArrivalUntilItFits() {
        List<CompletableFuture<Boolean>> later = admission.admit("First", new Need(60 * MIB, 0), () -> {
            var waiting = List.of(queue("large", new Need(100 * MIB, 0)), queue("small", new Need(MIB, 0)));
            assertThat(begun).isEmpty();
            return waiting;
        });

        later.forEach(CompletableFuture::join);
        assertThat(begun).containsExactly("large", "small");
    }

    @Test
    void aModelThatIsSharedCountsOnce() {
        Need one = new Need(0, 0, Map.of("one@1", 60 * MIB));

        admission
                .admit("First", one, () -> {
                    admission.admit("Second", one, () -> begun.add("same"));
                    return queue("other", new Need(0, 0, Map.of("other@1", 60 * MIB)));
                })
                .join();

        assertThat(begun).containsExactly("same", "other");
    }

    @Test
    void whatCanNeverFitIsRefusedWithItsCauseAndTheSetting() {
        assertThatThrownBy(() -> admission.admit("This", new Need(0, 41 * MIB, Map.of("m@1", 60 * MIB)), () -> 0))
                .hasMessageContainingAll("This needs 101 MiB, and may have 100 MiB", MemoryPlan.SETTING);
        assertThatThrownBy(() -> admission.admit("This", new Need(101 * MIB, 0), () -> 0))
                .hasMessageContaining("of the heap");
    }

    @Test
    void aCallerThatHasGoneLeavesTheQueue() {
        Need all = new Need(100 * MIB, 0);
        Context.CancellableContext gone = Context.ROOT.withCancellation();
        gone.close();

        admission.admit(
                "First",
                all,
                () -> assertThatThrownBy(() -> gone.call(() -> admission.admit("Second", all, () -> 0)))
                        .hasMessage("The caller gave up waiting"));

        assertThat(admission.waiting()).isZero();
    }

    @Test
    void buffersAreCollectedOnceTheyAddUp() {
        admission.admit("First", new Need(0, 30 * MIB), () -> 0);
        assertThat(collections).hasValue(0);

        admission.admit("Second", new Need(0, 30 * MIB), () -> 0);
        assertThat(collections).hasValue(1);
    }

    @Test
    void modelsGetWhatTheJvmLeavesUnlessTheSettingSaysOtherwise() {
        assertThat(MemoryPlan.of(2048 * MIB, 384 * MIB, OptionalLong.empty()))
                .isEqualTo(new MemoryPlan(512 * MIB / 3, 320 * MIB, 640 * MIB));
        assertThat(MemoryPlan.of(2048 * MIB, 512 * MIB, OptionalLong.of(300)))
                .isEqualTo(new MemoryPlan(256 * MIB, 100 * MIB, 200 * MIB));
        assertThatThrownBy(() -> MemoryPlan.of(2048 * MIB, 512 * MIB, OptionalLong.of(100)))
                .hasMessage(MemoryPlan.SETTING + " must be at least 192");
    }

    /** Returns once the work is waiting. */
    private CompletableFuture<Boolean> queue(String name, Need need) {
        int before = admission.waiting();
        CompletableFuture<Boolean> done = CompletableFuture.supplyAsync(
                () -> admission.admit(name, need, () -> begun.add(name)), work -> new Thread(work).start());
        while (admission.waiting() == before) {
            assertThat(done).isNotDone();
            Thread.onSpinWait();
        }
        return done;
    }
}
