package org.somnigraph.study.rounds;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.CollectionTable;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.MapKeyColumn;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.somnigraph.events.Event;
import org.somnigraph.events.ScoredEvents;
import org.somnigraph.hypnogram.Hypnogram;
import org.somnigraph.hypnogram.Stage;
import org.somnigraph.study.events.Marks;
import org.somnigraph.study.scoring.StageCodes;

/** One person's part in a round. They are blind to its studies until they submit, or it closes. */
@Entity
class RoundScorer extends PanacheEntityBase {
    private static final char NOT_STAGED = '-';

    @Id
    private UUID id;

    private UUID roundId;
    private String username;
    private int seenBefore;
    private @Nullable Instant submittedAt;

    @ElementCollection
    @CollectionTable(name = "blind_staging", joinColumns = @JoinColumn(name = "scorer_id"))
    @MapKeyColumn(name = "study_id")
    @Column(name = "stages")
    private Map<UUID, String> stagings;

    @ElementCollection
    @CollectionTable(name = "blind_events", joinColumns = @JoinColumn(name = "scorer_id"))
    @MapKeyColumn(name = "study_id")
    @Column(name = "marks")
    private Map<UUID, String> marks;

    RoundScorer() {}

    RoundScorer(UUID roundId, String username, int seenBefore) {
        this.id = UUID.randomUUID();
        this.roundId = roundId;
        this.username = username;
        this.seenBefore = seenBefore;
        this.stagings = new HashMap<>();
        this.marks = new HashMap<>();
    }

    String username() {
        return username;
    }

    /** How many of the studies they had opened before the round began. */
    int seenBefore() {
        return seenBefore;
    }

    @Nullable
    Instant submittedAt() {
        return submittedAt;
    }

    boolean submitted() {
        return submittedAt != null;
    }

    int stagedEpochs(List<Stretch> stretches) {
        return (int) stretches.stream()
                .flatMapToInt(stretch -> codes(stretch).chars())
                .filter(code -> code != NOT_STAGED)
                .count();
    }

    /** Null for an epoch that is not staged yet. */
    List<@Nullable String> labels(Stretch stretch) {
        String codes = codes(stretch);
        Hypnogram stages = StageCodes.hypnogram(codes.replace(NOT_STAGED, '?'));
        List<@Nullable String> labels = new ArrayList<>();
        for (int epoch = 0; epoch < codes.length(); epoch++) {
            labels.add(
                    codes.charAt(epoch) == NOT_STAGED
                            ? null
                            : stages.stage(epoch).label());
        }
        return labels;
    }

    /** Only once every epoch is staged. */
    Hypnogram hypnogram(Stretch stretch) {
        return StageCodes.hypnogram(codes(stretch));
    }

    /** @param stage null takes the epoch's stage back */
    void stage(Stretch stretch, int epoch, @Nullable Stage stage) {
        stretch.require(epoch);
        StringBuilder codes = new StringBuilder(codes(stretch));
        codes.setCharAt(
                epoch - stretch.firstEpoch(),
                stage == null
                        ? NOT_STAGED
                        : StageCodes.of(new Hypnogram(List.of(stage))).charAt(0));
        stagings.put(stretch.studyId(), codes.toString());
    }

    List<Event> events(Stretch stretch) {
        return Marks.stored(marks.get(stretch.studyId())).events().events();
    }

    void mark(Stretch stretch, Collection<Event> events) {
        marks.put(stretch.studyId(), Marks.of(ScoredEvents.of(events)).toColumn());
    }

    void submit(Instant now) {
        submittedAt = now;
    }

    private String codes(Stretch stretch) {
        return stagings.getOrDefault(
                stretch.studyId(), String.valueOf(NOT_STAGED).repeat(stretch.epochs()));
    }
}
