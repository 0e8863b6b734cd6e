package org.somnigraph.kit.cache;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class WarmCacheTest {
    private final List<String> closed = new ArrayList<>();
    private final WarmCache<String, String> cache = new WarmCache<>(2, closed::add);

    @Test
    void aValueIsOpenedOnceAndKept() {
        cache.lease("a", () -> "first").close();

        try (var lease = cache.lease("a", () -> "second")) {
            assertThat(lease.value()).isEqualTo("first");
        }
        assertThat(closed).isEmpty();
    }

    @Test
    void aDroppedValueStaysOpenUntilItsLastUserIsDone() {
        var one = cache.lease("a", () -> "a");
        var two = cache.lease("a", () -> "a");

        cache.drop(key -> true);
        one.close();
        assertThat(closed).isEmpty();
        two.close();

        assertThat(closed).containsExactly("a");
    }

    @Test
    void theLeastRecentlyUsedMakesRoom() {
        for (String key : List.of("a", "b", "a", "c")) {
            cache.lease(key, () -> key).close();
        }

        assertThat(closed).containsExactly("b");
    }

    @Test
    void onlyWhatIsNotInUseCountsAsIdle() {
        cache.lease("idle", () -> "idle").close();
        try (var busy = cache.lease("busy", () -> "busy")) {
            cache.dropIdle(Duration.ofDays(1));
            assertThat(closed).isEmpty();
            cache.dropIdle(Duration.ZERO);
            assertThat(closed).containsExactly("idle").doesNotContain(busy.value());
        }
    }

    @Test
    void aFailedOpeningIsNotRemembered() {
        assertThatThrownBy(() -> cache.lease("a", () -> {
                    throw new IllegalStateException("away");
                }))
                .hasMessage("away");

        assertThat(cache.size()).isZero();
        assertThat(cache.lease("a", () -> "back").value()).isEqualTo("back");
    }
}
