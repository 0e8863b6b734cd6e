package org.somnigraph.features;

import java.util.function.Consumer;

/** A recording's signals, whether from a file or from ingest-service. */
public interface SignalSource {
    RecordingLayout layout();

    /** Hands over every whole epoch of these signals, in order. The receiver may keep the blocks. */
    void read(int[] signals, Consumer<SignalBlock> blocks);
}
