package org.somnigraph.study.shadows;

import jakarta.persistence.EntityManager;
import java.util.Iterator;
import java.util.stream.Stream;
import org.hibernate.query.NativeQuery;
import org.somnigraph.hypnogram.Hypnogram;
import org.somnigraph.study.scoring.Confusion;
import org.somnigraph.study.scoring.StageCodes;

/** A candidate and the serving model against one site's signed scorings, and against each other. */
record SiteComparison(
        String site,
        int studies,
        int signedStudies,
        Confusion.Concordance serving,
        Confusion.Concordance candidate,
        Confusion.Concordance betweenModels) {

    /** The model that served a study is the one behind its current scoring, or else the latest. */
    private static final String NIGHTS = """
            select result.stages as candidate, served.stages as served,
                   case when shown.signed_at is not null then shown.stages end as signed
            from shadow_result result
            join study on study.id = result.study_id
            join scoring shown on shown.id = study.current_scoring
            join lateral (select stages from scoring where study_id = study.id and kind = 'MODEL'
                          order by run_id is not distinct from shown.run_id desc, created_at desc limit 1) served on true
            where result.shadow_id = :shadow and result.site_id = :site and result.stages is not null""";

    static SiteComparison of(Shadow shadow, String site, EntityManager database) {
        Confusion serving = new Confusion();
        Confusion candidate = new Confusion();
        Confusion betweenModels = new Confusion();
        int studies = 0;
        int signedStudies = 0;
        NativeQuery<?> query = database.createNativeQuery(NIGHTS).unwrap(NativeQuery.class);
        try (Stream<?> nights =
                query.setParameter("shadow", shadow.id()).setParameter("site", site).setFetchSize(500).stream()) {
            for (Iterator<?> rows = nights.iterator(); rows.hasNext(); studies++) {
                Object[] night = (Object[]) rows.next();
                Hypnogram candidates = StageCodes.hypnogram((String) night[0]);
                Hypnogram served = StageCodes.hypnogram((String) night[1]);
                betweenModels.add(served, candidates);
                if (night[2] instanceof String codes) {
                    Hypnogram signed = StageCodes.hypnogram(codes);
                    serving.add(signed, served);
                    candidate.add(signed, candidates);
                    signedStudies++;
                }
            }
        }
        return new SiteComparison(
                site,
                studies,
                signedStudies,
                serving.concordance(),
                candidate.concordance(),
                betweenModels.concordance());
    }
}
