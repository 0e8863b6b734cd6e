package org.somnigraph.events.figures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.somnigraph.events.EventKind.AROUSAL;
import static org.somnigraph.events.EventKind.CENTRAL_APNOEA;
import static org.somnigraph.events.EventKind.DESATURATION;
import static org.somnigraph.events.EventKind.HYPOPNOEA;
import static org.somnigraph.events.EventKind.LIMB_MOVEMENT;
import static org.somnigraph.events.EventKind.OBSTRUCTIVE_APNOEA;
import static org.somnigraph.events.EventKind.RERA;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.somnigraph.events.Event;
import org.somnigraph.events.EventGroup;
import org.somnigraph.events.EventKind;
import org.somnigraph.events.Position;
import org.somnigraph.events.ScoredEvents;
import org.somnigraph.events.Trends;
import org.somnigraph.hypnogram.Hypnogram;
import org.somnigraph.hypnogram.Lights;

class EventStatisticsTest {
    /** Wake to 600 s, N2 to 3300 s, R to 4200 s, wake to 4800 s: an hour of sleep, a quarter of it REM. */
    private static final Hypnogram NIGHT =
            Hypnogram.ofLabels("W ".repeat(20) + "N2 ".repeat(90) + "R ".repeat(30) + "W ".repeat(20));

    private static final float[] NONE = {};

    @Test
    void aMarkedArtefactOfTheOximeterEntersNoFigure() {
        float[] spo2 = new float[4800];
        Arrays.fill(spo2, 96);
        Arrays.fill(spo2, 1000, 1020, 60);
        Arrays.fill(spo2, 2000, 2020, 91);
        ScoredEvents falls = ScoredEvents.of(List.of(
                Event.of(EventKind.DESATURATION, 995, 30).withMagnitude(36.0),
                Event.of(EventKind.DESATURATION, 1995, 30).withMagnitude(5.0)));
        ScoredEvents marked = falls.and(ScoredEvents.of(List.of(Event.of(EventKind.SPO2_ARTEFACT, 1000.4, 19))));
        Trends trends = new Trends(spo2, NONE, NONE);

        EventStatistics before = EventStatistics.of(NIGHT, Lights.NONE, falls, trends);
        EventStatistics after = EventStatistics.of(NIGHT, Lights.NONE, marked, trends);

        assertThat(List.of(before.index(Tally.ODI3), before.oximetry().lowestPct()))
                .containsExactly(2.0, 60.0);
        assertThat(List.of(after.index(Tally.ODI3), after.oximetry().lowestPct()))
                .containsExactly(1.0, 91.0);
    }

    @Test
    void whatNobodyScoredIsNullAndWhatWasScoredWithoutAFindIsZero() {
        ScoredEvents clear = new ScoredEvents(List.of(), Set.of(EventGroup.BREATHING));
        assertThat(EventStatistics.of(NIGHT, Lights.NONE, clear, Trends.NONE).toMap())
                .containsEntry("ahi", 0.0)
                .containsEntry("rdi", null)
                .containsEntry("ahi4", null)
                .containsEntry("arousalIndex", null)
                .containsEntry("plmIndex", null)
                .containsEntry("odi3", null)
                .containsEntry("oximetry", null);
        assertThat(EventStatistics.of(Hypnogram.ofLabels("W W"), Lights.NONE, clear, Trends.NONE)
                        .index(Tally.AHI))
                .isNull();
    }

    @Test
    void anEventCountsIfAnyPartOfItIsInSleep() {
        EventStatistics night = of(
                Event.of(OBSTRUCTIVE_APNOEA, 580, 20),
                Event.of(OBSTRUCTIVE_APNOEA, 599.5, 40),
                Event.of(HYPOPNOEA, 3290, 20),
                Event.of(CENTRAL_APNOEA, 4199, 12),
                Event.of(RERA, 1000, 15));
        assertThat(night.tallies().get(Tally.AHI)).isEqualTo(new Tally(3, 1, 3.0, 4.0, 2.6667, null, null, 24.0, 40.0));
        assertThat(night.toMap()).containsEntry("rdi", 4.0).containsEntry("apnoeaIndex", 2.0);
    }

    @Test
    void theLightsCutBothTheEventsAndTheSleep() {
        ScoredEvents events = ScoredEvents.of(
                List.of(Event.of(HYPOPNOEA, 700, 20), Event.of(HYPOPNOEA, 1500, 20), Event.of(HYPOPNOEA, 3315, 20)));
        Tally tally = EventStatistics.of(NIGHT, new Lights(1515.0, 3315.0), events, Trends.NONE)
                .tallies()
                .get(Tally.AHI);
        assertThat(tally.count()).isEqualTo(1);
        assertThat(tally.index()).isEqualTo(2.0);
        assertThat(tally.outsideSleep()).isZero();
    }

    @Test
    void eachPositionHasItsOwnSleep() {
        float[] position = trend(Position.LEFT.code());
        Arrays.fill(position, 0, 1500, Position.SUPINE.code());
        Arrays.fill(position, 3300, 4800, Float.NaN);
        ScoredEvents events = ScoredEvents.of(
                List.of(Event.of(HYPOPNOEA, 1490, 20), Event.of(HYPOPNOEA, 2000, 20), Event.of(HYPOPNOEA, 4000, 20)));
        EventStatistics night = EventStatistics.of(NIGHT, Lights.NONE, events, new Trends(NONE, NONE, position));
        assertThat(night.tallies().get(Tally.AHI).supineIndex()).isEqualTo(4.0);
        assertThat(night.tallies().get(Tally.AHI).nonSupineIndex()).isEqualTo(2.0);
        assertThat(night.warnings()).singleElement().asString().startsWith("Position is missing for 25% of sleep");
    }

    @Test
    void fourMovementsFiveToNinetySecondsApartArePeriodic() {
        assertThat(of(movements(700.1, 705.1, 795.1, 820)).index(Tally.PLM)).isEqualTo(4.0);
        assertThat(of(movements(700, 720, 740)).index(Tally.PLM)).isZero();
        assertThat(of(movements(700, 720, 810.1, 830)).index(Tally.PLM)).isZero();
        assertThat(of(movements(700, 704, 720, 740, 760)).toMap())
                .containsEntry("plmIndex", 4.0)
                .containsEntry("limbMovementIndex", 5.0);
        assertThat(of(movements(560, 580, 610, 630)).index(Tally.PLM)).isZero();
    }

    @Test
    void movementsOfBothLegsAreOneAndThoseOfABreathingEventAreNone() {
        List<Event> events = movements(700, 720, 740, 760, 900, 921.5, 1000);
        events.add(Event.of(LIMB_MOVEMENT, 702, 1).withChannel("Right leg"));
        events.add(Event.of(LIMB_MOVEMENT, 780, 11));
        events.add(Event.of(HYPOPNOEA, 901.5, 19.5));
        events.add(Event.of(AROUSAL, 721.4, 5));
        EventStatistics night = of(events);
        assertThat(night.toMap())
                .containsEntry("limbMovementIndex", 5.0)
                .containsEntry("plmIndex", 4.0)
                .containsEntry("plmArousalIndex", 1.0);
        assertThat(night.warnings()).containsExactly("Limb movements under 0.5 s or over 10 s, not counted: 1.");
    }

    @Test
    void theFourPointRuleGivesEachFallToOneEvent() {
        EventStatistics night = of(
                Event.of(HYPOPNOEA, 1000, 15),
                Event.of(HYPOPNOEA, 1025, 15),
                Event.of(DESATURATION, 1038, 20).withMagnitude(4.0),
                Event.of(HYPOPNOEA, 2000, 15),
                Event.of(DESATURATION, 2020, 20).withMagnitude(3.0),
                Event.of(HYPOPNOEA, 2500, 15).withMagnitude(5.0),
                Event.of(HYPOPNOEA, 2700, 15),
                Event.of(DESATURATION, 2746, 20).withMagnitude(6.0),
                Event.of(CENTRAL_APNOEA, 3000, 15));
        assertThat(night.toMap())
                .containsEntry("ahi", 6.0)
                .containsEntry("ahi4", 3.0)
                .containsEntry("odi3", 3.0)
                .containsEntry("odi4", 2.0);
    }

    @Test
    void desaturationsOfUnknownDepthGiveNoOdi() {
        EventStatistics night = of(Event.of(DESATURATION, 1000, 20));
        assertThat(night.index(Tally.ODI3)).isNull();
        assertThat(night.index(DESATURATION.key())).isEqualTo(1.0);
    }

    @Test
    void oximetryLeavesOutWakeAndAProbeThatIsOff() {
        float[] spo2 = trend(96);
        Arrays.fill(spo2, 0, 60, 80);
        Arrays.fill(spo2, 600, 2400, Float.NaN);
        Arrays.fill(spo2, 2400, 2580, 88);
        Arrays.fill(spo2, 2580, 2760, 89.998f);
        Trends trends = new Trends(spo2, trend(60), NONE);
        ScoredEvents fall =
                ScoredEvents.of(List.of(Event.of(DESATURATION, 2400, 20).withMagnitude(8.0)));
        EventStatistics night = EventStatistics.of(NIGHT, Lights.NONE, fall, trends);
        assertThat(night.oximetry()).isEqualTo(new Oximetry(30, 94.6, 88, 3, 10, 3));
        assertThat(night.oximetryInBed().lowestPct()).isEqualTo(80);
        assertThat(night.pulse()).isEqualTo(new Pulse(60, 60, 60));
        assertThat(night.warnings()).singleElement().asString().startsWith("SpO2 is missing for 50% of sleep");
        assertThat(Oximetry.odi(fall, trends, 4)).isEqualTo(1.2);
        assertThat(EventStatistics.of(NIGHT, new Lights(600.0, 2400.0), fall, trends)
                        .index(Tally.ODI3))
                .isNull();
    }

    @Test
    void saysWhenEventsAreMarkedTwice() {
        assertThat(of(Event.of(HYPOPNOEA, 1000, 20), Event.of(CENTRAL_APNOEA, 1002, 20))
                        .warnings())
                .singleElement()
                .asString()
                .contains("overlap an earlier one");
    }

    private static float[] trend(float value) {
        float[] values = new float[4800];
        Arrays.fill(values, value);
        return values;
    }

    private static List<Event> movements(double... onsets) {
        return new ArrayList<>(DoubleStream.of(onsets)
                .mapToObj(onset -> Event.of(LIMB_MOVEMENT, onset, 1).withChannel("Left leg"))
                .toList());
    }

    private static EventStatistics of(Event... events) {
        return of(List.of(events));
    }

    private static EventStatistics of(List<Event> events) {
        return EventStatistics.of(NIGHT, Lights.NONE, ScoredEvents.of(events), Trends.NONE);
    }
}
