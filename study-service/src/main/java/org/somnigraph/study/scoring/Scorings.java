package org.somnigraph.study.scoring;

import io.quarkus.panache.common.Sort;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.somnigraph.events.imports.ImportedEvents;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;
import org.somnigraph.hypnogram.Hypnogram;
import org.somnigraph.hypnogram.SleepStatistics;
import org.somnigraph.hypnogram.imports.ImportedHypnogram;
import org.somnigraph.hypnogram.imports.RecordedLights;
import org.somnigraph.study.events.Marks;
import org.somnigraph.study.peers.ExplanationPart;
import org.somnigraph.study.peers.ModelNight;
import org.somnigraph.study.requests.Parameters;
import org.somnigraph.study.studies.Headline;
import org.somnigraph.study.studies.Studies;
import org.somnigraph.study.studies.Study;
import org.somnigraph.study.studies.StudyStatus;

/** Reads a study's scorings, and adds those of models and files. A scoring is only ever found through its study. */
@ApplicationScoped
@Transactional
public class Scorings {
    private static final String CURRENT = "current";

    private final Studies studies;
    private final Clock clock;

    Scorings(Studies studies, Clock clock) {
        this.studies = studies;
        this.clock = clock;
    }

    /** @param reference a scoring's id; "current" or null for the current one */
    public ScoredNight read(UUID study, @Nullable String reference) {
        Study found = studies.get(study);
        return read(found, find(found, reference));
    }

    public List<ExplanationPart> explanations(ScoredNight scored) {
        return StoredScoring.<StoredScoring>findByIdOptional(scored.summary().id())
                .map(StoredScoring::runId)
                .map(run -> StoredExplanation.<StoredExplanation>list(
                        "studyId = ?1 and runId = ?2",
                        Sort.by("position"),
                        scored.study().id(),
                        run))
                .orElse(List.of())
                .stream()
                .map(StoredExplanation::block)
                .toList();
    }

    /** The statistics of these scorings, by their ids. */
    public Map<UUID, SleepStatistics> statistics(List<UUID> scorings) {
        Map<UUID, SleepStatistics> found = new HashMap<>();
        Signature.<Signature>list("scoringId in ?1", scorings)
                .forEach(signature ->
                        signature.statistics().ifPresent(signed -> found.put(signature.scoringId(), signed)));
        StoredScoring.<StoredScoring>list("id in ?1", scorings)
                .forEach(scoring -> found.computeIfAbsent(scoring.id(), unsigned -> scoring.statistics()));
        return found;
    }

    /** What the model behind the current scoring said, or else the latest model. */
    public Optional<ModelNight> modelsNight(UUID id) {
        Study study = studies.get(id);
        return Optional.ofNullable(study.currentScoring())
                .flatMap(current -> runOf(find(study, null)))
                .or(() -> latestRun(study))
                .map(ModelRun::night);
    }

    /** Empty unless the study is signed. */
    public Optional<SignedNight> signedNight(UUID id) {
        Study study = studies.get(id);
        return study.status() == StudyStatus.SIGNED ? Optional.of(signedNight(find(study, null))) : Optional.empty();
    }

    /** It becomes current unless that would put a person's work aside. */
    public void addModelScoring(
            Study study,
            ModelNight night,
            List<ExplanationPart> explanations,
            RecordedLights marked,
            ImportedEvents annotated) {
        if (night.hypnogram().epochs() != study.epochs()) {
            throw new IllegalStateException("The night and its recording differ in length");
        }
        ModelRun run = new ModelRun(study, night, explanations, LightsEpochs.of(marked.lights(), study.epochs()));
        run.persist();
        for (int position = 0; position < explanations.size(); position++) {
            new StoredExplanation(study, run, position, explanations.get(position)).persist();
        }
        List<String> warnings = new ArrayList<>(marked.warnings(night.hypnogram()));
        warnings.addAll(annotated.warnings());
        StoredScoring scoring =
                StoredScoring.ofModel(study, run, night, Marks.of(annotated), warnings, clock.instant());
        scoring.persist();
        if (study.currentScoring() == null || find(study, null).kind() == ScoringKind.MODEL) {
            makeCurrent(study, scoring);
        }
    }

    ScoredNight addImported(
            UUID id, ImportedHypnogram file, ImportedEvents events, String label, @Nullable String author) {
        Study study = studies.locked(id);
        StoredScoring scoring = StoredScoring.imported(study, file, events, label, author, clock.instant());
        scoring.persist();
        return read(study, scoring);
    }

    List<ScoringSummary> list(UUID id) {
        Study study = studies.get(id);
        return StoredScoring.<StoredScoring>list("studyId", Sort.by("createdAt"), id).stream()
                .map(scoring -> read(study, scoring).summary())
                .toList();
    }

    static boolean meansCurrent(@Nullable String reference) {
        return reference == null || reference.isEmpty() || reference.equals(CURRENT);
    }

    StoredScoring find(Study study, @Nullable String reference) {
        boolean current = meansCurrent(reference);
        if (current && study.currentScoring() == null) {
            throw new Refusal(Fault.NOT_STAGED, "The study is " + study.status() + " and has no current scoring");
        }
        return (current ? Optional.ofNullable(study.currentScoring()) : Parameters.uuid(reference))
                .<StoredScoring>flatMap(
                        id -> StoredScoring.<StoredScoring>find("id = ?1 and studyId = ?2", id, study.id())
                                .singleResultOptional())
                .orElseThrow(() -> new Refusal(Fault.NOT_FOUND, "The study has no such scoring"));
    }

    ScoredNight makeCurrent(Study study, StoredScoring scoring) {
        ScoredNight scored = read(study, scoring);
        ScoringSummary summary = scored.summary();
        ModelNight night = scored.night();
        SleepStatistics statistics = scored.statistics();
        SignedNight signed = scoring.signedBy() == null ? null : signedNight(scoring);
        study.show(new Headline(
                scoring.id(),
                night == null ? null : night.model().reference(),
                scored.unchecked().cardinality(),
                statistics.tstMin(),
                statistics.sleepEfficiencyPct(),
                summary.signedAt(),
                summary.signedBy(),
                signed == null ? null : modelConfusion(study, scoring, signed.hypnogram()),
                signed == null || !signed.tracked() ? null : signed.viewed().cardinality(),
                signed == null || !signed.tracked() ? null : modelConfusion(study, scoring, signed.viewedOnly()),
                signed == null ? null : signed.origin().name()));
        return read(study, scoring);
    }

    private static SignedNight signedNight(StoredScoring signed) {
        Signature signature = Signature.of(signed.id());
        BitSet viewed = signature.viewed();
        return new SignedNight(
                signed.hypnogram(), viewed == null ? new BitSet() : viewed, viewed != null, signature.origin());
    }

    private static int @Nullable [] modelConfusion(Study study, StoredScoring signed, Hypnogram stages) {
        return runOf(signed)
                .or(() -> latestRun(study))
                .map(run -> Confusion.between(stages, run.night().hypnogram()))
                .orElse(null);
    }

    static ScoredNight read(Study study, StoredScoring scoring) {
        Optional<ModelRun> run = runOf(scoring);
        ModelNight night = run.map(ModelRun::night).orElse(null);
        Optional<Signature> signature =
                Optional.ofNullable(scoring.signedBy()).map(signer -> Signature.of(scoring.id()));
        int changed = scoring.changedFromOrigin();
        return new ScoredNight(
                study.summary(),
                scoring.summary(
                        study,
                        run.orElse(null),
                        night,
                        signature.map(Signature::view).orElse(null)),
                scoring.hypnogram(),
                scoring.edited(),
                scoring.marks(),
                night,
                signature.flatMap(Signature::statistics).orElseGet(scoring::statistics),
                signature
                        .map(signed -> new Review(signed.viewed(), signed.viewedBySigner(), changed))
                        .orElseGet(() -> new Review(Viewing.byAnyone(scoring), null, changed)),
                signature.isPresent() ? null : Signature.inForce(study).orElse(null));
    }

    private static Optional<ModelRun> runOf(StoredScoring scoring) {
        return Optional.ofNullable(scoring.runId()).flatMap(id -> ModelRun.<ModelRun>findByIdOptional(id));
    }

    private static Optional<ModelRun> latestRun(Study study) {
        return StoredScoring.<StoredScoring>find(
                        "studyId = ?1 and kind = ?2", Sort.descending("createdAt"), study.id(), ScoringKind.MODEL)
                .firstResultOptional()
                .flatMap(Scorings::runOf);
    }
}
