package org.somnigraph.study.scoring;

import io.quarkus.panache.common.Sort;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;
import org.somnigraph.study.access.Access;
import org.somnigraph.study.audit.Audit;
import org.somnigraph.study.claims.Claims;
import org.somnigraph.study.events.Detections;
import org.somnigraph.study.events.Findings;
import org.somnigraph.study.sites.Sites;
import org.somnigraph.study.studies.Studies;
import org.somnigraph.study.studies.Study;
import org.somnigraph.study.studies.StudyEvent;
import org.somnigraph.study.studies.StudyStatus;

/**
 * A scorer's work on a study. Each step names the scoring and version that the scorer saw; under the study's lock,
 * a step made on anything but the latest is refused whole.
 */
@ApplicationScoped
@Transactional
class Revisions {
    private final Access access;
    private final Studies studies;
    private final Scorings scorings;
    private final Claims claims;
    private final Sites sites;
    private final Reports reports;
    private final Detections detections;
    private final Audit audit;
    private final Event<StudyEvent> events;
    private final Clock clock;

    Revisions(
            Access access,
            Studies studies,
            Scorings scorings,
            Claims claims,
            Sites sites,
            Reports reports,
            Detections detections,
            Audit audit,
            Event<StudyEvent> events,
            Clock clock) {
        this.access = access;
        this.studies = studies;
        this.scorings = scorings;
        this.claims = claims;
        this.sites = sites;
        this.reports = reports;
        this.detections = detections;
        this.audit = audit;
        this.events = events;
        this.clock = clock;
    }

    ScoredNight edit(UUID id, String reference, Edit edit) {
        Study study = workOn(id);
        edit.check(study.epochs());
        StoredScoring revision = editable(study, reference, edit.version());
        revision.apply(study, edit, access.actor(), clock.instant()).persist();
        return store(study, revision, "scoring.edited");
    }

    /** Looking is no edit: it needs no version, and gives the scoring no new one. */
    void view(UUID id, String reference, List<Integer> epochs) {
        Study study = studies.locked(id);
        BitSet seen = new BitSet();
        for (int epoch : epochs) {
            Edit.checkEpoch(epoch, study.epochs());
            seen.set(epoch);
        }
        Viewing.add(study, scorings.find(study, reference), access.actor(), seen);
    }

    /** @param reason why an earlier signature is amended; null if none is given */
    @Transactional(Transactional.TxType.NEVER)
    ScoredNight sign(UUID id, String reference, int version, @Nullable String reason) {
        return sign(id, reference, version, reason, detections.forReport(id));
    }

    ScoredNight sign(UUID id, String reference, int version, @Nullable String reason, Findings findings) {
        Study study = workOn(id);
        StoredScoring revision = editable(study, reference, version);
        refuseUnviewed(study, revision);
        Particulars particulars = reports.today(Scorings.read(study, revision), findings, access.actor());
        Instant now = clock.instant();
        revision.sign(access.actor(), now);
        revision.persist();
        new Signature(study, revision, access.actor(), particulars, findings, reason).persist();
        study.noteSignature(now);
        ScoredNight signed = store(study, revision, "scoring.signed");
        events.fire(new StudyEvent(id, study.site(), StudyStatus.SIGNED));
        return signed;
    }

    ScoredNight reopen(UUID id, String reference) {
        Study study = workOn(id);
        StoredScoring signed = scorings.find(study, reference);
        if (signed.signedBy() == null || !signed.id().equals(study.currentScoring())) {
            throw new Refusal(Fault.CONFLICT, "Only the current scoring can be reopened, and only when it is signed");
        }
        return store(study, signed.revised(study, access.actor(), clock.instant()), "scoring.reopened");
    }

    ScoredNight select(UUID id, String reference) {
        Study study = workOn(id);
        StoredScoring chosen = scorings.find(study, reference);
        refuseSigned(study);
        if (chosen.signedBy() != null) {
            throw new Refusal(
                    Fault.SCORING_SIGNED,
                    "A signed revision cannot become current again once it is reopened; sign an amendment instead");
        }
        if (!chosen.id().equals(study.currentScoring())) {
            chosen.makeVersionUnique(study);
        }
        return store(study, chosen, "scoring.selected");
    }

    /** Only an import that nothing rests on can go: every other scoring is part of how a result came about. */
    void removeImport(UUID id, String reference) {
        Study study = studies.locked(id);
        StoredScoring scoring = scorings.find(study, reference);
        if (scoring.kind() != ScoringKind.IMPORTED) {
            throw new Refusal(Fault.CONFLICT, "Only an imported scoring can be removed");
        }
        if (scoring.id().equals(study.currentScoring())) {
            throw new Refusal(Fault.CONFLICT, "This is the current scoring; make another one current first");
        }
        if (StoredScoring.count("studyId = ?1 and basedOn = ?2", id, scoring.id()) > 0) {
            throw new Refusal(Fault.CONFLICT, "A revision was made from this scoring, so it stays on record");
        }
        scoring.delete();
        audit.ofStudy("scoring.removed", study.site(), id, scoring.id().toString());
    }

    List<ScoringEdit.EditView> history(UUID id, String reference) {
        StoredScoring scoring = scorings.find(studies.get(id), reference);
        List<ScoringEdit.EditView> history = new ArrayList<>();
        LightsEpochs lights = scoring.base().lights();
        for (ScoringEdit edit : ScoringEdit.<ScoringEdit>list(
                "studyId = ?1 and scoringId = ?2", Sort.by("version"), id, scoring.id())) {
            history.add(edit.view(lights));
            lights = edit.lights();
        }
        return history;
    }

    private Study workOn(UUID id) {
        Study study = studies.locked(id);
        claims.workOn(study);
        return study;
    }

    private StoredScoring editable(Study study, String reference, int version) {
        StoredScoring seen = scorings.find(study, reference);
        refuseSigned(study);
        if (!seen.id().equals(study.currentScoring())) {
            throw new Refusal(Fault.EDIT_CONFLICT, "Another scoring has become the current one; load it and try again");
        }
        // One that never changes is known by its id alone, and clients may take its version to be the first.
        boolean known = seen.kind() != ScoringKind.REVISION
                && !Scorings.meansCurrent(reference)
                && version == Study.FIRST_VERSION;
        if (seen.version() != version && !known) {
            throw new Refusal(
                    Fault.EDIT_CONFLICT,
                    "The scoring is at version %d, not %d; load it and try again".formatted(seen.version(), version));
        }
        return seen.kind() == ScoringKind.REVISION ? seen : seen.revised(study, access.actor(), clock.instant());
    }

    private void refuseUnviewed(Study study, StoredScoring scoring) {
        BitSet viewed = Viewing.byAnyone(scoring);
        if (viewed.cardinality() < study.epochs() && sites.view(study.site()).requireAllViewed()) {
            throw new Refusal(
                    Fault.NOT_ALL_VIEWED,
                    "This site requires that every epoch is viewed before signing; %d of %d have been"
                            .formatted(viewed.cardinality(), study.epochs()));
        }
    }

    private static void refuseSigned(Study study) {
        if (study.status() == StudyStatus.SIGNED) {
            throw new Refusal(
                    Fault.SCORING_SIGNED,
                    "%s has signed this study; reopen it first"
                            .formatted(study.summary().signedBy()));
        }
    }

    private ScoredNight store(Study study, StoredScoring scoring, String action) {
        scoring.persist();
        audit.ofStudy(action, study.site(), study.id(), scoring.id() + " version " + scoring.version());
        return scorings.makeCurrent(study, scoring);
    }
}
