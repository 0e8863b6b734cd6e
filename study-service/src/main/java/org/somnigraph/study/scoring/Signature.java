package org.somnigraph.study.scoring;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import io.quarkus.panache.common.Sort;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import java.util.BitSet;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.hibernate.annotations.Immutable;
import org.jspecify.annotations.Nullable;
import org.somnigraph.events.figures.StudyFigures;
import org.somnigraph.hypnogram.SleepStatistics;
import org.somnigraph.report.SignedRevision;
import org.somnigraph.study.events.Findings;
import org.somnigraph.study.sql.JsonColumns;
import org.somnigraph.study.studies.Study;

/**
 * What a signed revision's report says beyond the revision itself, as it stood at the signing. A study's signatures
 * stand in a row, and each supersedes the one before it.
 */
@Entity
@Immutable
class Signature extends PanacheEntityBase {
    @Id
    private UUID scoringId;

    private UUID studyId;
    private String siteId;
    private int position;

    @Enumerated(EnumType.STRING)
    private ScoringKind origin;

    @Embedded
    private Particulars particulars;

    private @Nullable String reason;

    // These three are null where the signing came before they were kept.
    private byte @Nullable [] viewed;
    private @Nullable Integer viewedBySigner;
    private @Nullable String statistics;

    // These two are null where the report has nothing but stages.
    private @Nullable UUID detectionId;
    private @Nullable String figures;

    Signature() {}

    /** @param reason kept only if there is an earlier signature to amend */
    Signature(
            Study study,
            StoredScoring revision,
            String signer,
            Particulars particulars,
            Findings findings,
            @Nullable String reason) {
        this.scoringId = revision.id();
        this.studyId = study.id();
        this.siteId = study.site();
        this.position = Math.toIntExact(count("studyId", study.id())) + 1;
        this.origin = revision.origin().kind();
        this.particulars = particulars;
        this.reason = position == 1 ? null : reason;
        this.viewed = Viewing.byAnyone(revision).toByteArray();
        this.viewedBySigner = Viewing.by(signer, revision).cardinality();
        this.statistics = revision.statistics().toJson();
        this.detectionId = findings.id();
        this.figures = findings.figures(revision.hypnogram(), revision.lights().inSeconds(), revision.marks())
                .map(JsonColumns::write)
                .orElse(null);
    }

    static Signature of(UUID signedScoring) {
        return Signature.<Signature>findByIdOptional(signedScoring).orElseThrow();
    }

    /** The study's latest, which stays in force while an amendment is being made. */
    static Optional<SignedRevision> inForce(Study study) {
        return Signature.<Signature>find("studyId", Sort.descending("position"), study.id())
                .firstResultOptional()
                .map(Signature::revision);
    }

    UUID scoringId() {
        return scoringId;
    }

    ScoringKind origin() {
        return origin;
    }

    Particulars particulars() {
        return particulars;
    }

    @Nullable
    BitSet viewed() {
        return viewed == null ? null : BitSet.valueOf(viewed);
    }

    @Nullable
    Integer viewedBySigner() {
        return viewedBySigner;
    }

    /** Kept, so that a later release's way of working them out cannot change what was signed. */
    Optional<SleepStatistics> statistics() {
        return JsonColumns.read(statistics, SleepStatistics.class);
    }

    /** Kept for the same reason. */
    Optional<StudyFigures> figures() {
        return JsonColumns.read(figures, StudyFigures.class);
    }

    @Nullable
    UUID detectionId() {
        return detectionId;
    }

    SignatureView view() {
        return new SignatureView(
                Objects.requireNonNull(particulars.signerName()),
                particulars.subject(),
                particulars.subjectLost(),
                revisionAt(position - 1),
                reason,
                revisionAt(position + 1),
                StoredInterpretation.of(scoringId).orElse(null));
    }

    private @Nullable SignedRevision revisionAt(int place) {
        return Signature.<Signature>find("studyId = ?1 and position = ?2", studyId, place)
                .singleResultOptional()
                .map(Signature::revision)
                .orElse(null);
    }

    private SignedRevision revision() {
        return StoredScoring.<StoredScoring>findById(scoringId).asSigned();
    }
}
