package org.somnigraph.study.jobs;

import java.time.Duration;

/** Housekeeping that one replica does at intervals. */
public interface Routine {
    /** Stored with its next time, so it must never change. */
    String name();

    Duration interval();

    void run();
}
