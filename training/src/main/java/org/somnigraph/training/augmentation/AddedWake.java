package org.somnigraph.training.augmentation;

import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.somnigraph.hypnogram.Stage;
import org.somnigraph.training.data.Night;

/** Lengthens a night with its own wake epochs, as if the recorder had run all day. */
public final class AddedWake {
    private AddedWake() {}

    /**
     * The night starts at epoch {@code before} of the result. One with no wake has none to add, and is returned as it is.
     *
     * @param stretch how many wake epochs are copied in their order before another place is drawn
     */
    public static Night apply(Night night, int before, int after, int stretch, RandomGenerator random) {
        int[] wake = IntStream.range(0, night.epochs())
                .filter(epoch -> night.stages()[epoch] == Stage.W.ordinal())
                .toArray();
        if (wake.length == 0) {
            return night;
        }
        int[] epochs = new int[before + night.epochs() + after];
        int next = 0;
        for (int i = 0; i < epochs.length; i++) {
            next = i % stretch == 0 ? random.nextInt(wake.length) : (next + 1) % wake.length;
            epochs[i] = i >= before && i < before + night.epochs() ? i - before : wake[next];
        }
        return night.take(epochs);
    }
}
