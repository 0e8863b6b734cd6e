package org.somnigraph.study.jobs;

/**
 * A kind of work that is kept in PostgreSQL until it is done. It runs at least once, so running it again must do no
 * harm. An attempt that throws is repeated with back-off; a job gives up by returning.
 *
 * @param <P> what one run is about. It is also the run's identity, so no two that are pending may be equal. Its
 *     components are stored by position, so they must never change
 */
public interface Job<P extends Record> {
    /** The lanes have their own threads, so that a slow webhook receiver never holds up staging. */
    enum Lane {
        STAGING,
        /** One at a time, so that it leaves the processors to staging. */
        DETECTION,
        CHORES
    }

    /** Stored with each pending job, so it must never change. */
    String name();

    Lane lane();

    Class<P> payload();

    /** @param attempt counted from 1 */
    void run(P payload, int attempt);
}
