package org.somnigraph.study.rounds;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.somnigraph.events.Event;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;
import org.somnigraph.hypnogram.Hypnogram;
import org.somnigraph.hypnogram.Stage;
import org.somnigraph.study.access.Access;
import org.somnigraph.study.audit.Audit;
import org.somnigraph.study.events.EventView;
import org.somnigraph.study.peers.ModelNight;
import org.somnigraph.study.problems.InvalidRequest;
import org.somnigraph.study.scoring.Scorings;
import org.somnigraph.study.studies.Studies;

/** A scorer's own work in a round. It is no scoring of the study, and no route of the study shows it. */
@ApplicationScoped
@Transactional
public class BlindStagings {
    private final Access access;
    private final Studies studies;
    private final Scorings scorings;
    private final Audit audit;
    private final Clock clock;

    BlindStagings(Access access, Studies studies, Scorings scorings, Audit audit, Clock clock) {
        this.access = access;
        this.studies = studies;
        this.scorings = scorings;
        this.audit = audit;
        this.clock = clock;
    }

    /** @param hypnogram of the stretch alone: its epoch 0 is the study's {@code firstEpoch} */
    public record Submitted(
            UUID study, int firstEpoch, Hypnogram hypnogram, String scorer, boolean reference, Instant submittedAt) {}

    /** @param stage null takes the epoch's stage back */
    public record BlindEpoch(
            @NotNull UUID study,
            @NotNull Integer epoch,
            @Nullable String stage) {}

    /** @param marked false takes the event back */
    public record BlindEvent(
            @NotNull UUID study,
            @NotNull @Valid EventView event,
            @NotNull Boolean marked) {}

    /** All that was submitted at a site, but for studies that have been deleted. It checks nobody's rights. */
    public List<Submitted> submittedAt(String site) {
        List<Submitted> found = new ArrayList<>();
        for (Round round : Round.at(site)) {
            List<Stretch> stretches = round.stretchesWithStudy();
            for (RoundScorer scorer : round.scorers()) {
                Instant at = scorer.submittedAt();
                if (at != null) {
                    boolean reference = scorer.username().equals(round.reference());
                    stretches.forEach(stretch -> found.add(new Submitted(
                            stretch.studyId(),
                            stretch.firstEpoch(),
                            scorer.hypnogram(stretch),
                            scorer.username(),
                            reference,
                            at)));
                }
            }
        }
        return found;
    }

    List<BlindStretch> own(UUID id) {
        Round round = Round.get(id);
        RoundScorer scorer = atWork(round);
        return round.stretches().stream()
                .map(stretch -> BlindStretch.of(
                        stretch,
                        scorer.labels(stretch),
                        scorer.events(stretch),
                        studies.detail(stretch.studyId()),
                        scorings.modelsNight(stretch.studyId())
                                .map(ModelNight::channels)
                                .orElse(List.of())))
                .toList();
    }

    /** All or none. Sent again, it changes nothing. */
    void stage(UUID id, List<BlindEpoch> epochs, List<BlindEvent> events) {
        Round round = Round.locked(id);
        RoundScorer scorer = atWork(round);
        List<Stretch> stretches = round.stretches();
        for (BlindEpoch given : epochs) {
            scorer.stage(
                    stretchOf(given.study(), stretches),
                    given.epoch(),
                    given.stage() == null ? null : stageNamed(given.stage()));
        }
        events.stream()
                .collect(Collectors.groupingBy(given -> stretchOf(given.study(), stretches)))
                .forEach((stretch, given) -> mark(round, scorer, stretch, given));
    }

    private void mark(Round round, RoundScorer scorer, Stretch stretch, List<BlindEvent> changes) {
        Set<Event> events = new HashSet<>(scorer.events(stretch));
        double seconds = studies.get(stretch.studyId()).summary().durationSeconds();
        for (BlindEvent change : changes) {
            Event event = change.event().event().within(seconds);
            String group = event.kind().group().key();
            if (!round.eventGroups().contains(group)) {
                throw new InvalidRequest("The round is not for events of the group " + group);
            }
            // A round outlives its studies, so it takes nothing that could name a patient.
            if (event.text() != null) {
                throw new InvalidRequest("An event of a round has no `text`");
            }
            stretch.require(event.epoch());
            if (change.marked()) {
                events.add(event);
            } else {
                events.remove(event);
            }
        }
        scorer.mark(stretch, events);
    }

    private static Stretch stretchOf(UUID study, List<Stretch> stretches) {
        return stretches.stream()
                .filter(one -> one.studyId().equals(study))
                .findFirst()
                .orElseThrow(() -> new InvalidRequest("Study " + study + " is not in the round, or has been deleted"));
    }

    /** The last submission closes the round. */
    void submit(UUID id) {
        Round round = Round.locked(id);
        RoundScorer scorer = atWork(round);
        List<Stretch> stretches = round.stretches();
        int epochs = stretches.stream().mapToInt(Stretch::epochs).sum();
        int staged = scorer.stagedEpochs(stretches);
        if (staged < epochs) {
            throw new Refusal(Fault.CONFLICT, "You have staged %d of the round's %d epochs".formatted(staged, epochs));
        }
        scorer.submit(clock.instant());
        audit.ofSite("round.submitted", round.site(), id.toString());
        if (round.scorers().stream().allMatch(RoundScorer::submitted)) {
            round.close(clock.instant());
        }
    }

    private RoundScorer atWork(Round round) {
        RoundScorer scorer = round.scorer(access.actor())
                .orElseThrow(() -> new Refusal(Fault.CONFLICT, "You are not a scorer in this round"));
        if (scorer.submitted()) {
            throw new Refusal(Fault.CONFLICT, "You have submitted this round");
        }
        round.requireOpen();
        return scorer;
    }

    private static Stage stageNamed(String label) {
        return Arrays.stream(Stage.values())
                .filter(stage -> stage.label().equals(label))
                .findFirst()
                .orElseThrow(
                        () -> new InvalidRequest("`stage` must be W, N1, N2, N3, R, ? or null, not \"" + label + "\""));
    }
}
