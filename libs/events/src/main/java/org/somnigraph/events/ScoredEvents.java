package org.somnigraph.events;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;

/**
 * A night's events, with what was looked for. A night that was scored for breathing and has no apnoea has an AHI of 0;
 * one that was not has none.
 *
 * @param events in {@link Event#ORDER}, each once
 * @param scored always holds the group of every event but notes and artefacts
 */
public record ScoredEvents(List<Event> events, Set<EventGroup> scored) {
    public static final int MAX_EVENTS = 100_000;
    public static final ScoredEvents NONE = new ScoredEvents(List.of(), Set.of());

    public ScoredEvents {
        if (events.size() > MAX_EVENTS) {
            throw new Refusal(Fault.LIMIT_EXCEEDED, events.size() + " events are more than the limit of " + MAX_EVENTS);
        }
        events = events.stream().sorted(Event.ORDER).distinct().toList();
        Set<EventGroup> groups = EnumSet.noneOf(EventGroup.class);
        groups.addAll(scored);
        events.forEach(event -> groups.add(event.kind().group()));
        groups.remove(EventGroup.NOTE);
        scored = Collections.unmodifiableSet(groups);
    }

    /** Scored for the groups that these events belong to, and no other. */
    public static ScoredEvents of(Collection<Event> events) {
        return new ScoredEvents(List.copyOf(events), Set.of());
    }

    /** Whether there is no event and nothing was scored. */
    public boolean isEmpty() {
        return events.isEmpty() && scored.isEmpty();
    }

    public boolean isScored(EventGroup group) {
        return scored.contains(group);
    }

    public List<Event> ofGroup(EventGroup group) {
        return ofKinds(kind -> kind.group() == group);
    }

    public List<Event> ofKinds(Predicate<EventKind> wanted) {
        return events.stream().filter(event -> wanted.test(event.kind())).toList();
    }

    /** Only the events of that group, which is scored if it is here. */
    public ScoredEvents only(EventGroup group) {
        return new ScoredEvents(ofGroup(group), isScored(group) ? Set.of(group) : Set.of());
    }

    /** These and the other's together. */
    public ScoredEvents and(ScoredEvents other) {
        List<Event> both = new ArrayList<>(events);
        both.addAll(other.events);
        Set<EventGroup> groups = EnumSet.noneOf(EventGroup.class);
        groups.addAll(scored);
        groups.addAll(other.scored);
        return new ScoredEvents(both, groups);
    }

    /** These, and the other's for each group that was not scored here: a scorer's desaturations beat a detector's. */
    public ScoredEvents orElse(ScoredEvents other) {
        return and(new ScoredEvents(other.ofKinds(kind -> !isScored(kind.group())), other.scored));
    }

    /** These, or a refusal that names the first event outside a recording of that length. */
    public ScoredEvents within(double recordingSeconds) {
        for (Event event : events) {
            event.within(recordingSeconds);
        }
        return this;
    }
}
