package org.somnigraph.features.recipe;

/** A recipe made ready for one sampling rate. Safe to share between threads. */
public interface Transform {
    /** The trace's features, {@code [epochs, width]}. */
    float[] apply(Trace trace);

    /** How much signal {@link #apply} needs on each side of its epochs: at most one epoch. */
    default double marginSeconds() {
        return 0;
    }
}
