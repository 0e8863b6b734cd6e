package org.somnigraph.features.recipe;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;

/** FFT plans by length, made once. The cache is bounded, since lengths follow from users' sampling rates. */
final class Plans<T> {
    private static final int MOST = 32;

    private final Map<Integer, T> byLength = new ConcurrentHashMap<>();
    private final IntFunction<T> planner;

    Plans(IntFunction<T> planner) {
        this.planner = planner;
    }

    T forLength(int length) {
        if (byLength.size() > MOST) {
            byLength.clear();
        }
        return byLength.computeIfAbsent(length, planner::apply);
    }
}
