package org.somnigraph.events.figures;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.somnigraph.events.Event;
import org.somnigraph.events.EventGroup;
import org.somnigraph.events.EventKind;
import org.somnigraph.events.ScoredEvents;

/** The rules that turn on how far SpO2 fell. */
final class Desaturations {
    /** Blood takes its time from the lungs to the finger. */
    private static final double LONGEST_DELAY_SECONDS = 30;

    private static final int STRICT_POINTS = 4;

    private Desaturations() {}

    /** Without the desaturations that touch a marked artefact of the oximeter. */
    static ScoredEvents outsideArtefacts(ScoredEvents events) {
        List<Event> artefacts = events.ofKinds(EventKind.SPO2_ARTEFACT::equals);
        if (artefacts.isEmpty()) {
            return events;
        }
        Nearness marked = new Nearness(artefacts);
        return new ScoredEvents(
                events.events().stream()
                        .filter(event -> event.kind() != EventKind.DESATURATION || !marked.isNear(event))
                        .toList(),
                events.scored());
    }

    /** Null if the depth of any is not known, as the count would then be too low. */
    static @Nullable List<Event> ofAtLeast(int points, List<Event> desaturations) {
        return desaturations.stream().anyMatch(event -> event.magnitude() == null)
                ? null
                : desaturations.stream().filter(event -> fell(event, points)).toList();
    }

    /** Every apnoea, and each hypopnoea with a fall of 4 points; null if nothing says how far SpO2 fell. */
    static @Nullable List<Event> strictBreathing(ScoredEvents events) {
        List<Event> breathing = events.ofGroup(EventGroup.BREATHING);
        List<Event> falls = events.isScored(EventGroup.DESATURATION)
                ? ofAtLeast(STRICT_POINTS, events.ofGroup(EventGroup.DESATURATION))
                : null;
        if (falls == null && breathing.stream().allMatch(event -> event.magnitude() == null)) {
            return null;
        }
        boolean[] followed = followedBy(breathing, falls == null ? List.of() : falls);
        List<Event> strict = new ArrayList<>();
        for (int i = 0; i < breathing.size(); i++) {
            Event event = breathing.get(i);
            if (event.kind().isApnoea() || (event.magnitude() == null ? followed[i] : fell(event, STRICT_POINTS))) {
                strict.add(event);
            }
        }
        return strict;
    }

    /** Each fall goes to one event: of those that could have caused it, the one that ends nearest to its onset. */
    private static boolean[] followedBy(List<Event> breathing, List<Event> falls) {
        NavigableMap<Double, Integer> byEnd = new TreeMap<>();
        for (int i = 0; i < breathing.size(); i++) {
            byEnd.putIfAbsent(breathing.get(i).endSeconds(), i);
        }
        boolean[] followed = new boolean[breathing.size()];
        for (Event fall : falls) {
            double onset = fall.onsetSeconds();
            Map.Entry<Double, Integer> before = byEnd.floorEntry(onset);
            Map.Entry<Double, Integer> after = byEnd.higherEntry(onset);
            Map.Entry<Double, Integer> cause =
                    before != null && onset - before.getKey() <= LONGEST_DELAY_SECONDS ? before : null;
            if (after != null
                    && breathing.get(after.getValue()).onsetSeconds() < onset + fall.durationSeconds() / 2
                    && (cause == null || after.getKey() - onset < onset - cause.getKey())) {
                cause = after;
            }
            if (cause != null) {
                followed[cause.getValue()] = true;
                byEnd.remove(cause.getKey());
            }
        }
        return followed;
    }

    private static boolean fell(Event event, int points) {
        Double depth = event.magnitude();
        return depth != null && depth >= points;
    }
}
