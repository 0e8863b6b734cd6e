package org.somnigraph.study.rounds;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.time.Clock;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.somnigraph.events.EventGroup;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;
import org.somnigraph.study.access.Access;
import org.somnigraph.study.access.Colleagues;
import org.somnigraph.study.audit.Audit;
import org.somnigraph.study.audit.AuditTrail;
import org.somnigraph.study.events.MarksView;
import org.somnigraph.study.problems.InvalidRequest;
import org.somnigraph.study.requests.Line;
import org.somnigraph.study.studies.Studies;
import org.somnigraph.study.studies.Study;

/** A site administrator's work on reliability rounds. */
@ApplicationScoped
@Transactional
class Rounds {
    private static final int USUAL_EPOCHS = 200;
    private static final Set<EventGroup> MARKED_BLIND =
            Set.of(EventGroup.BREATHING, EventGroup.RERA, EventGroup.AROUSAL, EventGroup.LIMB_MOVEMENT);
    private static final String HOW_MANY = "`{field}` must have from {min} to {max} items";

    private final Access access;
    private final Studies studies;
    private final Colleagues colleagues;
    private final PassMarks passMarks;
    private final AuditTrail trail;
    private final Audit audit;
    private final Clock clock;

    Rounds(
            Access access,
            Studies studies,
            Colleagues colleagues,
            PassMarks passMarks,
            AuditTrail trail,
            Audit audit,
            Clock clock) {
        this.access = access;
        this.studies = studies;
        this.colleagues = colleagues;
        this.passMarks = passMarks;
        this.trail = trail;
        this.audit = audit;
        this.clock = clock;
    }

    /** @param firstEpoch null for the middle of the recording */
    public record NewStretch(
            @NotNull UUID study,
            @Nullable Integer firstEpoch,
            @Nullable Integer epochs) {}

    public record NewRound(
            @NotNull @Line String name,
            @NotNull @Line String reference,

            @NotNull @Size(min = 1, max = 100, message = HOW_MANY)
            List<@NotNull @Line String> scorers,

            @NotNull @Size(min = 1, max = 10, message = HOW_MANY)
            List<@NotNull @Valid NewStretch> stretches,

            @Nullable List<@NotNull String> eventGroups) {}

    UUID open(String site, NewRound wanted) {
        List<Stretch> stretches = wanted.stretches().stream()
                .map(stretch -> checked(site, stretch))
                .toList();
        if (stretches.stream().map(Stretch::studyId).distinct().count() < stretches.size()) {
            throw new InvalidRequest("Each stretch must be of another study");
        }
        String reference = colleagues.requireScorer(site, wanted.reference());
        Set<String> scorers = new HashSet<>(Set.of(reference));
        wanted.scorers().forEach(scorer -> scorers.add(colleagues.requireScorer(site, scorer)));
        if (scorers.size() < 2) {
            throw new InvalidRequest("A round needs a scorer besides the reference");
        }
        Set<EventGroup> groups = MarksView.groups(Objects.requireNonNullElse(wanted.eventGroups(), List.of()));
        if (!MARKED_BLIND.containsAll(groups)) {
            throw new InvalidRequest("`eventGroups` may hold breathing, rera, arousal and limb-movement");
        }
        Round round = new Round(
                site,
                wanted.name().strip(),
                reference,
                passMarks.of(site),
                stretches,
                groups,
                access.actor(),
                clock.instant());
        round.persist();
        List<String> openers = stretches.stream()
                .flatMap(stretch -> trail.whoOpened(stretch.studyId()).stream())
                .toList();
        scorers.forEach(
                scorer -> new RoundScorer(round.id(), scorer, Collections.frequency(openers, scorer)).persist());
        audit.ofSite("round.opened", site, round.id().toString());
        return round.id();
    }

    /** Whoever has not submitted by now gets no result, and sees the studies again. */
    void close(UUID id) {
        Round round = Round.locked(id);
        round.requireOpen();
        if (round.submittedReference().isEmpty()) {
            throw new Refusal(
                    Fault.CONFLICT, "The reference scorer has not submitted; wait for them, or delete the round");
        }
        round.close(clock.instant());
        audit.ofSite("round.closed", round.site(), id.toString());
    }

    /** A result that someone dislikes cannot be made to go away. */
    void delete(UUID id) {
        Round round = Round.locked(id);
        if (round.submittedReference().isPresent()
                && round.scorers().stream().filter(RoundScorer::submitted).count() > 1) {
            throw new Refusal(Fault.CONFLICT, "The round has a result, and is kept as the record of it");
        }
        round.delete();
        audit.ofSite("round.deleted", round.site(), id.toString());
    }

    private Stretch checked(String site, NewStretch wanted) {
        Study study = studies.findByIdOptional(wanted.study())
                .filter(found -> found.site().equals(site))
                .orElseThrow(() -> new Refusal(Fault.NOT_FOUND, "There is no such study at this site"));
        int epochs = Objects.requireNonNullElse(wanted.epochs(), USUAL_EPOCHS);
        int first = Objects.requireNonNullElse(wanted.firstEpoch(), Math.max(0, (study.epochs() - epochs) / 2));
        if (epochs < 1 || first < 0 || first > study.epochs() - epochs) {
            throw new InvalidRequest("Study %s has %d epochs, which hold no stretch of %d from epoch %d"
                    .formatted(study.id(), study.epochs(), epochs, first));
        }
        return new Stretch(study.id(), first, epochs);
    }
}
