package org.somnigraph.study.scoring;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.somnigraph.hypnogram.Hypnogram;
import org.somnigraph.hypnogram.Scoring;
import org.somnigraph.hypnogram.SleepStatistics;
import org.somnigraph.hypnogram.Stage;
import org.somnigraph.report.ReviewCounts;
import org.somnigraph.report.SignedRevision;
import org.somnigraph.study.events.Marks;
import org.somnigraph.study.peers.ModelNight;
import org.somnigraph.study.studies.StudySummary;

/**
 * A scoring as it stood when it was read, with its study.
 *
 * @param night what the model behind it said; null when it was imported or made from an imported one
 * @param amends the signed revision that signing this one would supersede
 */
public record ScoredNight(
        StudySummary study,
        ScoringSummary summary,
        Hypnogram hypnogram,
        BitSet edited,
        Marks marks,
        @Nullable ModelNight night,
        SleepStatistics statistics,
        Review review,
        @Nullable SignedRevision amends) {
    ReviewCounts counts() {
        BitSet viewed = review.viewed();
        return new ReviewCounts(
                viewed == null ? null : viewed.cardinality(),
                review.viewedBySigner(),
                review.changed(),
                unchecked().cardinality());
    }

    /** For export. The model's probabilities say nothing for a stage that a person has overruled, so they are left out. */
    public Scoring scoring() {
        if (night == null) {
            return Scoring.of(hypnogram);
        }
        float[] probabilities = night.probabilities();
        Hypnogram models = night.hypnogram();
        int classes = Stage.SCORED.size();
        IntStream.range(0, hypnogram.epochs())
                .filter(epoch -> hypnogram.stage(epoch) != models.stage(epoch))
                .forEach(epoch -> Arrays.fill(probabilities, epoch * classes, (epoch + 1) * classes, Float.NaN));
        return new Scoring(hypnogram, probabilities, unchecked());
    }

    /** The doubtful epochs that nobody has set yet. */
    BitSet unchecked() {
        BitSet doubtful = new BitSet();
        if (night != null) {
            night.doubtfulEpochs().forEach(doubtful::set);
        }
        doubtful.andNot(edited);
        return doubtful;
    }
}
