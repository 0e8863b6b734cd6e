package org.somnigraph.events.figures;

import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.somnigraph.events.EventGroup;
import org.somnigraph.events.EventKind;
import org.somnigraph.events.ScoredEvents;
import org.somnigraph.events.Trends;
import org.somnigraph.events.figures.Sleep.Part;
import org.somnigraph.hypnogram.Hypnogram;
import org.somnigraph.hypnogram.Lights;

/**
 * The indices of a night or a period. An event counts if any part of it lies in a sleep epoch between the lights. What
 * nobody scored is null, never 0.
 *
 * @param scored the keys of the groups that were scored
 * @param tallies by a kind's key or one of {@link Tally}'s names; only of what was scored
 * @param sleepMin what the indices are divided by: {@code all}, {@code rem}, {@code nrem}, and where position is known,
 *     {@code supine} and {@code nonSupine}
 * @param positionFromNotes whether position is from notes and not from a sensor
 * @param oximetry in sleep
 * @param oximetryInBed between the lights, awake or asleep
 */
public record EventStatistics(
        List<String> scored,
        Map<String, Tally> tallies,
        Map<String, Double> sleepMin,
        boolean positionFromNotes,
        @Nullable Oximetry oximetry,
        @Nullable Oximetry oximetryInBed,
        @Nullable Pulse pulse,
        @Nullable Pulse pulseInBed,
        List<String> warnings) {

    public static EventStatistics of(Hypnogram hypnogram, Lights lights, ScoredEvents events, Trends trends) {
        Trends known =
                trends.withoutArtefacts(events).orNotedPositions(events, hypnogram.epochs() * Hypnogram.EPOCH_SECONDS);
        Sleep sleep = new Sleep(hypnogram, lights, known);
        Oximetry oximetry = Oximetry.of(known, sleep::isAsleep);
        ScoredEvents usable = trends.hasSpo2() && oximetry == null
                ? withoutDesaturations(events)
                : Desaturations.outsideArtefacts(events);
        Map<String, Tally> tallies = Tallies.of(usable, sleep);
        return new EventStatistics(
                usable.scored().stream().map(EventGroup::key).toList(),
                tallies,
                minutes(sleep, known.hasPosition()),
                known.hasPosition() && !trends.hasPosition(),
                oximetry,
                Oximetry.of(known, sleep::isInBed),
                Pulse.of(known, sleep::isAsleep),
                Pulse.of(known, sleep::isInBed),
                Doubts.about(usable, known, sleep, tallies));
    }

    /** With the probe off for all of sleep, finding no desaturation says nothing. */
    private static ScoredEvents withoutDesaturations(ScoredEvents events) {
        Set<EventGroup> groups = EnumSet.allOf(EventGroup.class);
        groups.retainAll(events.scored());
        groups.remove(EventGroup.DESATURATION);
        return new ScoredEvents(events.ofKinds(kind -> kind != EventKind.DESATURATION), groups);
    }

    private static Map<String, Double> minutes(Sleep sleep, boolean byPosition) {
        Map<String, Double> minutes = new LinkedHashMap<>();
        minutes.put("all", Ratios.minutes(sleep.seconds(Part.ALL)));
        minutes.put("rem", Ratios.minutes(sleep.seconds(Part.REM)));
        minutes.put("nrem", Ratios.minutes(sleep.seconds(Part.NREM)));
        if (byPosition) {
            minutes.put("supine", Ratios.minutes(sleep.seconds(Part.SUPINE)));
            minutes.put("nonSupine", Ratios.minutes(sleep.seconds(Part.NON_SUPINE)));
        }
        return Collections.unmodifiableMap(minutes);
    }

    /** The index of one of the {@link #tallies()}; null if that was not scored, or there was no sleep. */
    public @Nullable Double index(String name) {
        Tally tally = tallies.get(name);
        return tally == null ? null : tally.index();
    }

    /** The JSON form, with the usual indices first. */
    public Map<String, @Nullable Object> toMap() {
        Map<String, @Nullable Object> map = new LinkedHashMap<>();
        map.put("ahi", index(Tally.AHI));
        map.put("ahi4", index(Tally.AHI4));
        map.put("rdi", index(Tally.RDI));
        map.put("apnoeaIndex", index(Tally.APNOEAS));
        map.put("hypopnoeaIndex", index(Tally.HYPOPNOEAS));
        map.put("arousalIndex", index(EventKind.AROUSAL.key()));
        map.put("limbMovementIndex", index(EventKind.LIMB_MOVEMENT.key()));
        map.put("plmIndex", index(Tally.PLM));
        map.put("plmArousalIndex", index(Tally.PLM_AROUSAL));
        map.put("odi3", index(Tally.ODI3));
        map.put("odi4", index(Tally.ODI4));
        map.put("scored", scored);
        Map<String, Object> counted = new LinkedHashMap<>();
        tallies.forEach((name, tally) -> counted.put(name, tally.toMap()));
        map.put("tallies", counted);
        map.put("sleepMin", sleepMin);
        map.put("positionFromNotes", positionFromNotes);
        map.put("oximetry", oximetry == null ? null : oximetry.toMap());
        map.put("oximetryInBed", oximetryInBed == null ? null : oximetryInBed.toMap());
        map.put("pulse", pulse == null ? null : pulse.toMap());
        map.put("pulseInBed", pulseInBed == null ? null : pulseInBed.toMap());
        map.put("warnings", warnings);
        return map;
    }
}
