package org.somnigraph.study.events;

import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.somnigraph.events.Event;
import org.somnigraph.events.EventGroup;
import org.somnigraph.events.Period;
import org.somnigraph.events.ScoredEvents;
import org.somnigraph.study.problems.InvalidRequest;

/** What a scorer asks to have changed in their {@link Marks}. A part that is null stays as it is. */
public record MarksEdit(
        @Nullable EventsEdit events,
        @Nullable List<PeriodView> periods,
        @Nullable Map<Integer, String> positionCodes) {
    private static final int MOST_POSITION_CODES = 360;

    /** @param scored all the groups that are scored afterwards. Any that has an event is, whatever this says */
    public record EventsEdit(
            @Nullable List<@NotNull @Valid EventView> add,
            @Nullable List<@NotNull @Valid EventView> remove,
            @Nullable List<@NotNull String> scored) {
        ScoredEvents applyTo(ScoredEvents before, double recordingSeconds) {
            Set<Event> kept = new HashSet<>(before.events());
            Set<EventGroup> groups = new HashSet<>(before.scored());
            for (Event event : new LinkedHashSet<>(EventView.events(remove))) {
                if (!kept.remove(event)) {
                    throw new InvalidRequest("The scoring has no %s at %s s to remove; send it with all of its fields"
                            .formatted(event.kind().key(), event.onsetSeconds()));
                }
                // Taking back a stray mark must not leave a night that claims an index of 0.
                groups.remove(event.kind().group());
            }
            kept.addAll(ScoredEvents.of(EventView.events(add))
                    .within(recordingSeconds)
                    .events());
            return new ScoredEvents(List.copyOf(kept), scored == null ? groups : MarksView.groups(scored));
        }
    }

    public boolean isEmpty() {
        return events == null && periods == null && positionCodes == null;
    }

    public Marks applyTo(Marks before, double recordingSeconds) {
        if (positionCodes != null && positionCodes.size() > MOST_POSITION_CODES) {
            throw new InvalidRequest("`positionCodes` has more than " + MOST_POSITION_CODES + " codes");
        }
        return new Marks(
                events == null ? before.events() : events.applyTo(before.events(), recordingSeconds),
                periods == null
                        ? before.periods()
                        : Period.checked(
                                periods.stream().map(PeriodView::period).toList(), recordingSeconds),
                positionCodes == null ? before.positionCodes() : MarksView.positions(positionCodes));
    }
}
