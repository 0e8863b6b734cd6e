package org.somnigraph.events.figures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.somnigraph.events.EventKind.AROUSAL;
import static org.somnigraph.events.EventKind.CENTRAL_APNOEA;
import static org.somnigraph.events.EventKind.HYPOPNOEA;
import static org.somnigraph.events.EventKind.OBSTRUCTIVE_HYPOPNOEA;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.somnigraph.events.Event;
import org.somnigraph.events.EventGroup;
import org.somnigraph.events.ScoredEvents;

class EventAgreementTest {
    @Test
    void matchesByOverlapAndComparesEachEpoch() {
        Event missed = Event.of(HYPOPNOEA, 125, 15);
        ScoredEvents reference = ScoredEvents.of(List.of(
                Event.of(HYPOPNOEA, 5, 15), Event.of(CENTRAL_APNOEA, 65, 15), missed, Event.of(AROUSAL, 20, 5)));
        ScoredEvents other = ScoredEvents.of(List.of(
                Event.of(OBSTRUCTIVE_HYPOPNOEA, 8, 15), Event.of(HYPOPNOEA, 60, 15), Event.of(HYPOPNOEA, 400, 15)));
        EventAgreement agreement = EventAgreement.between(reference, other, 0, 10);
        assertThat(agreement.groups()).containsOnlyKeys(EventGroup.BREATHING);
        // Chance agreement is (7 * 8 + 2 * 2) / 100.
        assertThat(agreement.groups().get(EventGroup.BREATHING))
                .isEqualTo(new GroupAgreement(2, 1, List.of(missed), List.of(), 10, List.of(2, 4), 0.5));
    }

    @Test
    void theSameTimeInTwoNightsIsNoMatch() {
        ScoredEvents none = new ScoredEvents(List.of(), Set.of(EventGroup.AROUSAL));
        Event arousal = Event.of(AROUSAL, 70, 5);
        ScoredEvents one = ScoredEvents.of(List.of(arousal));
        EventAgreement pooled = EventAgreement.over(List.of(
                new EventAgreement.Stretch(one, none, 1, 5),
                new EventAgreement.Stretch(none, one, 2, 4),
                new EventAgreement.Stretch(one, one, 0, 4)));
        assertThat(pooled.groups().get(EventGroup.AROUSAL))
                .isEqualTo(new GroupAgreement(1, 1, List.of(arousal), List.of(arousal), 10, List.of(2, 2), 0.375));
    }

    @Test
    void oneLongEventMatchesOnlyOneOfTwoShortOnes() {
        ScoredEvents two = ScoredEvents.of(List.of(Event.of(AROUSAL, 2, 3), Event.of(AROUSAL, 20, 0)));
        ScoredEvents one = ScoredEvents.of(List.of(Event.of(AROUSAL, 0, 25)));
        assertThat(EventAgreement.between(two, one, 0, 2)
                        .groups()
                        .get(EventGroup.AROUSAL)
                        .toMap())
                .containsEntry("sensitivity", 0.5)
                .containsEntry("precision", 1.0)
                .containsEntry("epochAgreement", 0.5);
        assertThat(EventAgreement.between(two, two, 0, 2)
                        .groups()
                        .get(EventGroup.AROUSAL)
                        .f1())
                .isEqualTo(1);
    }
}
