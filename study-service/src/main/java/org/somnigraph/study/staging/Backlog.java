package org.somnigraph.study.staging;

import jakarta.persistence.EntityManager;
import jakarta.persistence.FlushModeType;

/**
 * The studies that wait to be staged.
 *
 * @param turnNow the earliest turn that has not begun
 * @param lastTurnOfSite -1 when the site has nothing waiting
 */
record Backlog(long studies, long studiesOfSite, int turnNow, int lastTurnOfSite) {
    static Backlog seenFrom(String site, EntityManager database) {
        Object[] row = (Object[]) database.createNativeQuery("""
                        select count(*), count(*) filter (where site_id = :site),
                               coalesce(min(turn) filter (where status = 'QUEUED'), max(turn), 0),
                               coalesce(max(turn) filter (where site_id = :site), -1)
                        from study where job is not null""")
                .setParameter("site", site)
                .setFlushMode(FlushModeType.COMMIT)
                .getSingleResult();
        return new Backlog((Long) row[0], (Long) row[1], (Integer) row[2], (Integer) row[3]);
    }

    /**
     * Fair queuing: a site's next study goes one turn after its last, but never before the turn now. So a site that
     * sends a thousand nights delays another site's night by one.
     */
    int nextTurn() {
        return Math.max(turnNow, lastTurnOfSite + 1);
    }
}
