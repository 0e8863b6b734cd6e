package org.somnigraph.study.scoring;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.somnigraph.hypnogram.SleepStatistics;
import org.somnigraph.hypnogram.Stage;
import org.somnigraph.report.ReviewCounts;
import org.somnigraph.report.SignedRevision;
import org.somnigraph.study.events.MarksView;
import org.somnigraph.study.peers.ModelNight;

/** A scoring with its epochs and events. */
record ScoringDetail(
        @JsonUnwrapped ScoringSummary summary,
        List<String> stages,
        @Nullable List<float @Nullable []> probabilities,
        List<Integer> doubtful,
        List<Integer> edited,
        @JsonUnwrapped MarksView marks,
        SleepStatistics statistics,
        @Nullable List<Integer> viewed,
        ReviewCounts review,
        @Nullable SignedRevision amends) {

    static ScoringDetail of(ScoredNight scored) {
        ModelNight night = scored.night();
        BitSet viewed = scored.review().viewed();
        return new ScoringDetail(
                scored.summary(),
                scored.hypnogram().stages().stream().map(Stage::label).toList(),
                night == null ? null : rows(night.probabilities()),
                night == null ? List.of() : night.doubtfulEpochs(),
                scored.edited().stream().boxed().toList(),
                MarksView.of(scored.marks()),
                scored.statistics(),
                viewed == null ? null : viewed.stream().boxed().toList(),
                scored.counts(),
                scored.amends());
    }

    /** To four decimals, which halves the answer. */
    private static List<float @Nullable []> rows(float[] probabilities) {
        int classes = Stage.SCORED.size();
        List<float @Nullable []> rows = new ArrayList<>();
        for (int start = 0; start < probabilities.length; start += classes) {
            float[] row = new float[classes];
            for (int stage = 0; stage < classes; stage++) {
                row[stage] = Math.round(probabilities[start + stage] * 1e4f) / 1e4f;
            }
            rows.add(Float.isNaN(probabilities[start]) ? null : row);
        }
        return rows;
    }
}
