package org.somnigraph.study.scoring;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.somnigraph.study.events.MarksChange;
import org.somnigraph.study.sql.JsonColumns;

/** One step in a revision's history. */
@Entity
class ScoringEdit extends PanacheEntityBase {
    @Id
    private UUID id;

    private UUID scoringId;
    private UUID studyId;
    private String siteId;
    private int version;
    private Instant at;
    private String author;
    private int[] epochs;
    private String stagesBefore;
    private String stagesAfter;
    private @Nullable Integer lightsOffEpoch;
    private @Nullable Integer lightsOnEpoch;
    private @Nullable String marksChange;

    ScoringEdit() {}

    ScoringEdit(
            StoredScoring edited,
            UUID studyId,
            String siteId,
            String author,
            Instant at,
            int[] epochs,
            String stagesBefore,
            String stagesAfter,
            @Nullable MarksChange marks) {
        this.id = UUID.randomUUID();
        this.scoringId = edited.id();
        this.studyId = studyId;
        this.siteId = siteId;
        this.version = edited.version();
        this.at = at;
        this.author = author;
        this.epochs = epochs;
        this.stagesBefore = stagesBefore;
        this.stagesAfter = stagesAfter;
        this.lightsOffEpoch = edited.lights().offEpoch();
        this.lightsOnEpoch = edited.lights().onEpoch();
        this.marksChange = marks == null ? null : JsonColumns.write(marks);
    }

    record EpochChange(int epoch, String from, String to) {}

    record EditView(
            int version,
            Instant at,
            String author,
            List<EpochChange> epochs,
            LightsEpochs lights,
            boolean lightsChanged,
            @Nullable MarksChange events) {}

    LightsEpochs lights() {
        return new LightsEpochs(lightsOffEpoch, lightsOnEpoch);
    }

    EditView view(LightsEpochs before) {
        List<EpochChange> changes = IntStream.range(0, epochs.length)
                .mapToObj(i -> new EpochChange(
                        epochs[i],
                        StageCodes.stage(stagesBefore.charAt(i)).label(),
                        StageCodes.stage(stagesAfter.charAt(i)).label()))
                .toList();
        return new EditView(
                version,
                at,
                author,
                changes,
                lights(),
                !lights().equals(before),
                JsonColumns.read(marksChange, MarksChange.class).orElse(null));
    }
}
