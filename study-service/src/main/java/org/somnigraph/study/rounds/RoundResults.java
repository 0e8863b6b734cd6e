package org.somnigraph.study.rounds;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.quarkus.panache.common.Sort;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.somnigraph.events.EventGroup;
import org.somnigraph.events.ScoredEvents;
import org.somnigraph.events.figures.EventAgreement;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;
import org.somnigraph.hypnogram.ScorerAgreement;
import org.somnigraph.hypnogram.Stage;
import org.somnigraph.study.access.Access;
import org.somnigraph.study.access.AccessRole;
import org.somnigraph.study.access.Caller;
import org.somnigraph.study.access.Colleague;
import org.somnigraph.study.access.Colleagues;
import org.somnigraph.study.events.EventView;
import org.somnigraph.study.events.MarksView;

/** Sets each scorer of a round against its reference. Administrators and the reference see all, and others their own. */
@ApplicationScoped
@Transactional
class RoundResults {
    /** Two years of quarters. */
    private static final int ROUNDS_IN_HISTORY = 8;

    private final Access access;
    private final Colleagues colleagues;

    RoundResults(Access access, Colleagues colleagues) {
        this.access = access;
        this.colleagues = colleagues;
    }

    record PastResult(UUID round, String name, Instant createdAt, int passMarkPct, double agreementPct) {}

    /** @param history oldest first, and ending with this round */
    record ScorerResult(
            @JsonUnwrapped Colleague person,
            @Nullable Boolean passed,
            ScorerAgreement agreement,
            List<List<String>> stages,
            List<List<EventView>> events,
            @JsonIgnore EventAgreement onEvents,
            List<PastResult> history) {
        @JsonProperty
        Map<String, Object> eventAgreement() {
            return onEvents.toMap();
        }
    }

    /** @param referenceStages for each stretch */
    record Results(
            RoundView round,
            List<List<String>> referenceStages,
            List<List<EventView>> referenceEvents,
            List<ScorerResult> scorers) {}

    List<RoundView> at(String site) {
        return Round.at(site).stream().map(this::view).toList();
    }

    /** Those at any of the caller's sites that they have yet to submit, oldest first. */
    List<RoundView> awaitingCaller() {
        return Round.<Round>list(
                        """
                        closedAt is null and siteId in ?1
                        and id in (select roundId from RoundScorer where username = ?2 and submittedAt is null)""", Sort.by("createdAt"), access.caller().sitesWith(AccessRole.SCORER), access.actor())
                .stream()
                .map(this::view)
                .toList();
    }

    RoundView view(UUID id) {
        return view(Round.get(id));
    }

    Results of(UUID id) {
        Round round = Round.get(id);
        RoundScorer reference = round.submittedReference()
                .orElseThrow(() ->
                        new Refusal(Fault.CONFLICT, "There is no result until the reference scorer has submitted"));
        List<Stretch> stretches = round.stretches();
        List<RoundView> history = Round.at(round.site()).stream()
                .filter(other -> !other.createdAt().isAfter(round.createdAt()))
                .limit(ROUNDS_IN_HISTORY)
                .sorted(Comparator.comparing(Round::createdAt))
                .map(this::view)
                .toList();
        List<RoundScorer> scorers = round.scorers();
        Function<String, Colleague> names =
                colleagues.named(scorers.stream().map(RoundScorer::username).toList());
        List<ScorerResult> results = new ArrayList<>();
        for (RoundScorer scorer : scorers) {
            agreement(round, stretches, scorer)
                    .ifPresent(agreement -> results.add(new ScorerResult(
                            names.apply(scorer.username()),
                            agreement.overall().reaches(round.passMarkPct()),
                            agreement,
                            labels(scorer, stretches),
                            events(scorer, stretches),
                            eventAgreement(round, reference, scorer),
                            resultsOf(scorer.username(), history))));
        }
        return new Results(view(round), labels(reference, stretches), events(reference, stretches), results);
    }

    private RoundView view(Round round) {
        List<Stretch> stretches = round.stretches();
        List<Stretch> withStudy = round.stretchesWithStudy();
        List<RoundScorer> scorers = round.scorers();
        Function<String, Colleague> names = colleagues.named(
                Stream.concat(Stream.of(round.createdBy()), scorers.stream().map(RoundScorer::username))
                        .toList());
        return new RoundView(
                round.id(),
                round.site(),
                round.name(),
                round.passMarkPct(),
                round.eventGroups(),
                round.createdAt(),
                names.apply(round.createdBy()),
                round.closedAt(),
                blindTo(stretches),
                stretches.stream()
                        .map(stretch -> new RoundView.StretchView(
                                stretch.studyId(),
                                stretch.firstEpoch(),
                                stretch.epochs(),
                                !withStudy.contains(stretch)))
                        .toList(),
                scorers.stream()
                        .map(scorer -> view(round, stretches, scorer, names.apply(scorer.username())))
                        .toList());
    }

    private RoundView.ScorerView view(Round round, List<Stretch> stretches, RoundScorer scorer, Colleague person) {
        Optional<ScorerAgreement.Tally> overall =
                agreement(round, stretches, scorer).map(ScorerAgreement::overall);
        return new RoundView.ScorerView(
                person,
                scorer.username().equals(round.reference()),
                scorer.stagedEpochs(stretches),
                scorer.seenBefore(),
                scorer.submittedAt(),
                overall.map(ScorerAgreement.Tally::percent).orElse(null),
                overall.map(tally -> tally.reaches(round.passMarkPct())).orElse(null));
    }

    /** Empty where there is none yet, or the caller may not see it. */
    private Optional<ScorerAgreement> agreement(Round round, List<Stretch> stretches, RoundScorer scorer) {
        Caller caller = access.caller();
        boolean entitled = caller.holds(round.site(), AccessRole.SITE_ADMIN)
                || caller.username().equals(round.reference())
                || caller.username().equals(scorer.username());
        if (!entitled
                || blindTo(stretches)
                || !scorer.submitted()
                || scorer.username().equals(round.reference())) {
            return Optional.empty();
        }
        return round.submittedReference()
                .map(reference -> ScorerAgreement.between(
                        stretches.stream().map(reference::hypnogram).toList(),
                        stretches.stream().map(scorer::hypnogram).toList()));
    }

    private boolean blindTo(List<Stretch> stretches) {
        return stretches.stream().map(Stretch::studyId).anyMatch(access.caller().blindTo()::contains);
    }

    private static List<PastResult> resultsOf(String username, List<RoundView> rounds) {
        return rounds.stream()
                .flatMap(round -> round.scorers().stream()
                        .filter(scorer -> scorer.person().username().equals(username))
                        .flatMap(scorer -> Stream.ofNullable(scorer.agreementPct()))
                        .map(percent -> new PastResult(
                                round.id(), round.name(), round.createdAt(), round.passMarkPct(), percent)))
                .toList();
    }

    /** Whoever submitted has scored each of the round's groups, even where they found nothing. */
    private static EventAgreement eventAgreement(Round round, RoundScorer reference, RoundScorer scorer) {
        Set<EventGroup> groups = MarksView.groups(round.eventGroups());
        return EventAgreement.over(round.stretches().stream()
                .map(stretch -> new EventAgreement.Stretch(
                        new ScoredEvents(reference.events(stretch), groups),
                        new ScoredEvents(scorer.events(stretch), groups),
                        stretch.firstEpoch(),
                        stretch.endEpoch()))
                .toList());
    }

    private static List<List<EventView>> events(RoundScorer scorer, List<Stretch> stretches) {
        return stretches.stream().map(scorer::events).map(EventView::all).toList();
    }

    private static List<List<String>> labels(RoundScorer scorer, List<Stretch> stretches) {
        return stretches.stream()
                .map(stretch -> scorer.hypnogram(stretch).stages().stream()
                        .map(Stage::label)
                        .toList())
                .toList();
    }
}
