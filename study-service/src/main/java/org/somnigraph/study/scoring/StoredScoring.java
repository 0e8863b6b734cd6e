package org.somnigraph.study.scoring;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.somnigraph.events.imports.ImportedEvents;
import org.somnigraph.hypnogram.Hypnogram;
import org.somnigraph.hypnogram.SleepStatistics;
import org.somnigraph.hypnogram.imports.ImportedHypnogram;
import org.somnigraph.report.SignedRevision;
import org.somnigraph.study.events.Marks;
import org.somnigraph.study.events.MarksChange;
import org.somnigraph.study.peers.ModelNight;
import org.somnigraph.study.sql.Columns;
import org.somnigraph.study.studies.Study;

/** One of a study's scorings. Only an unsigned revision ever changes; the database refuses the rest. */
@Entity
@Table(name = "scoring")
class StoredScoring extends PanacheEntityBase {
    @Id
    private UUID id;

    private UUID studyId;
    private String siteId;

    @Enumerated(EnumType.STRING)
    private ScoringKind kind;

    private String label;
    private int version;
    private @Nullable UUID basedOn;
    private @Nullable UUID runId;
    private @Nullable String author;
    private Instant createdAt;
    private @Nullable Instant signedAt;
    private @Nullable String signedBy;
    private String stages;
    private byte[] edited;
    private @Nullable Integer lightsOffEpoch;
    private @Nullable Integer lightsOnEpoch;
    private String[] warnings;
    private @Nullable String reading;
    private @Nullable String marks;

    StoredScoring() {}

    private StoredScoring(
            Study study,
            ScoringKind kind,
            String label,
            int version,
            String stages,
            LightsEpochs lights,
            List<String> warnings,
            Instant now) {
        this.id = UUID.randomUUID();
        this.studyId = study.id();
        this.siteId = study.site();
        this.kind = kind;
        this.label = Columns.storable(label);
        this.version = version;
        this.createdAt = now;
        this.stages = stages;
        this.edited = new byte[0];
        this.lightsOffEpoch = lights.offEpoch();
        this.lightsOnEpoch = lights.onEpoch();
        this.warnings = warnings.stream().map(Columns::storable).toArray(String[]::new);
    }

    static StoredScoring ofModel(
            Study study, ModelRun run, ModelNight night, Marks annotated, List<String> warnings, Instant now) {
        boolean first = count("studyId = ?1 and kind = ?2", study.id(), ScoringKind.MODEL) == 0;
        StoredScoring scoring = new StoredScoring(
                study,
                ScoringKind.MODEL,
                night.model().reference(),
                first ? Study.FIRST_VERSION : study.freshVersion(),
                StageCodes.of(night.hypnogram()),
                run.recordedLights(),
                Stream.concat(night.warnings().stream(), warnings.stream()).toList(),
                now);
        scoring.runId = run.id();
        scoring.mark(annotated);
        return scoring;
    }

    static StoredScoring imported(
            Study study,
            ImportedHypnogram file,
            ImportedEvents events,
            String label,
            @Nullable String author,
            Instant now) {
        StoredScoring scoring = new StoredScoring(
                study,
                ScoringKind.IMPORTED,
                label,
                study.freshVersion(),
                StageCodes.of(file.hypnogram()),
                LightsEpochs.of(file.lights(), study.epochs()),
                Stream.concat(file.warnings().stream(), events.warnings().stream())
                        .distinct()
                        .toList(),
                now);
        scoring.author = author;
        scoring.mark(Marks.of(events));
        scoring.reading = file.reading().isBlank() ? null : Columns.storable(file.reading());
        return scoring;
    }

    /** An unsigned copy that can be edited. Until it is, it has the same stages and so the same version. */
    StoredScoring revised(Study study, String editor, Instant now) {
        long earlier = count("studyId = ?1 and kind = ?2", studyId, ScoringKind.REVISION);
        StoredScoring revision = new StoredScoring(
                study, ScoringKind.REVISION, "Revision " + (earlier + 1), version, stages, lights(), warnings(), now);
        revision.basedOn = id;
        revision.runId = runId;
        revision.author = editor;
        revision.edited = edited.clone();
        revision.marks = marks;
        return revision;
    }

    UUID id() {
        return id;
    }

    ScoringKind kind() {
        return kind;
    }

    /** The model's or the imported scoring that it descends from, or is. */
    StoredScoring origin() {
        return basedOn == null ? this : base().origin();
    }

    /** The scoring that it began as a copy of; itself unless it is a revision. */
    StoredScoring base() {
        return basedOn == null ? this : findById(basedOn);
    }

    int version() {
        return version;
    }

    @Nullable
    UUID runId() {
        return runId;
    }

    @Nullable
    String signedBy() {
        return signedBy;
    }

    Hypnogram hypnogram() {
        return StageCodes.hypnogram(stages);
    }

    BitSet edited() {
        return BitSet.valueOf(edited);
    }

    LightsEpochs lights() {
        return new LightsEpochs(lightsOffEpoch, lightsOnEpoch);
    }

    Marks marks() {
        return Marks.stored(marks);
    }

    private void mark(Marks all) {
        marks = all.equals(Marks.NONE) ? null : all.toColumn();
    }

    SleepStatistics statistics() {
        return SleepStatistics.of(hypnogram(), lights().inSeconds());
    }

    private List<String> warnings() {
        return List.of(warnings);
    }

    SignedRevision asSigned() {
        return new SignedRevision(id.toString(), label, Objects.requireNonNull(signedAt));
    }

    int changedFromOrigin() {
        String original = origin().stages;
        return (int) IntStream.range(0, Math.min(original.length(), stages.length()))
                .filter(epoch -> stages.charAt(epoch) != original.charAt(epoch))
                .count();
    }

    /** Versions once counted within each scoring, so one from then may also stand for other stages than these. */
    void makeVersionUnique(Study study) {
        boolean shared =
                ScoringEdit.count("studyId = ?1 and version = ?2 and scoringId <> ?3", studyId, version, id) > 0
                        || StoredScoring.<StoredScoring>list("studyId = ?1 and version = ?2", studyId, version).stream()
                                .anyMatch(other -> !other.stages.equals(stages)
                                        || !other.lights().equals(lights()));
        if (shared) {
            version = study.freshVersion();
        }
    }

    ScoringSummary summary(
            Study study, @Nullable ModelRun run, @Nullable ModelNight night, @Nullable SignatureView signature) {
        return new ScoringSummary(
                id,
                kind,
                label,
                id.equals(study.currentScoring()),
                version,
                basedOn,
                origin().id(),
                author,
                createdAt,
                signedAt,
                signedBy,
                night == null ? null : ScoringSummary.ModelUsed.in(night),
                night == null
                        ? List.of()
                        : night.channels().stream()
                                .map(ScoringSummary.ChannelUsed::of)
                                .toList(),
                lights(),
                run != null && !lights().equals(LightsEpochs.UNSET) && lights().equals(run.recordedLights()),
                run == null ? List.of() : run.explanations(),
                warnings(),
                reading,
                signature);
    }

    /** Applies a checked edit, and returns the record of it. */
    ScoringEdit apply(Study study, Edit edit, String editor, Instant now) {
        StringBuilder changed = new StringBuilder(stages);
        StringBuilder before = new StringBuilder();
        StringBuilder after = new StringBuilder();
        BitSet checked = edited();
        for (Edit.Change change : edit.changes()) {
            char code = StageCodes.of(change.stage());
            before.append(changed.charAt(change.epoch()));
            after.append(code);
            changed.setCharAt(change.epoch(), code);
            checked.set(change.epoch(), change.edited());
        }
        stages = changed.toString();
        edited = checked.toByteArray();
        LightsEpochs lights = Objects.requireNonNullElse(edit.lights(), lights());
        lightsOffEpoch = lights.offEpoch();
        lightsOnEpoch = lights.onEpoch();
        // Another revision of the same scoring may have counted this way before.
        boolean taken = ScoringEdit.count("studyId = ?1 and version = ?2", studyId, version + 1) > 0;
        version = taken ? study.freshVersion() : version + 1;
        int[] epochs = edit.changes().stream().mapToInt(Edit.Change::epoch).toArray();
        return new ScoringEdit(
                this, studyId, siteId, editor, now, epochs, before.toString(), after.toString(), remark(study, edit));
    }

    /** Null if the edit leaves the marks as they are. */
    private @Nullable MarksChange remark(Study study, Edit edit) {
        Marks before = marks();
        Marks after = edit.marks().apply(before, study.summary().durationSeconds());
        if (after.equals(before)) {
            return null;
        }
        mark(after);
        return MarksChange.between(before, after);
    }

    void sign(String signer, Instant now) {
        signedAt = now;
        signedBy = signer;
    }
}
