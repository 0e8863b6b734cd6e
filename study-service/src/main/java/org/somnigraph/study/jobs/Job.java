package org.somnigraph.study.jobs;

/**
 * A kind of work that is kept in PostgreSQL until it is done. It runs at least once, so running it again must do no
 * harm. An attempt that throws is repeated with back-off; a job gives up by returning.
 */
public interface Job {
    /** The lanes have their own threads, so that a slow webhook receiver never holds up staging. */
    enum Lane {
        STAGING,
        CHORES
    }

    /** Stored with each pending job, so it must never change. */
    String name();

    Lane lane();

    /** @param attempt counted from 1 */
    void run(String key, int attempt);
}
