package org.somnigraph.study.events;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.somnigraph.events.Event;

/**
 * What an edit did to a scoring's {@link Marks}. It is stored, so its components must keep their names.
 *
 * @param scored as it was afterwards, or null if it stayed; likewise the periods and the codes
 */
public record MarksChange(
        List<EventView> added,
        List<EventView> removed,
        @Nullable List<String> scored,
        @Nullable List<PeriodView> periods,
        @Nullable Map<Integer, String> positionCodes) {
    public static MarksChange between(Marks before, Marks after) {
        MarksView now = MarksView.of(after);
        return new MarksChange(
                onlyIn(after, before),
                onlyIn(before, after),
                after.events().scored().equals(before.events().scored()) ? null : now.scored(),
                after.periods().equals(before.periods()) ? null : now.periods(),
                after.positionCodes().equals(before.positionCodes()) ? null : now.positionCodes());
    }

    private static List<EventView> onlyIn(Marks one, Marks other) {
        Set<Event> others = new HashSet<>(other.events().events());
        return EventView.all(one.events().events().stream()
                .filter(event -> !others.contains(event))
                .toList());
    }
}
