package org.somnigraph.study.events;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.somnigraph.events.EventGroup;
import org.somnigraph.events.Position;
import org.somnigraph.events.ScoredEvents;

/**
 * {@link Marks} as the API and the database have them, so its components must keep their names.
 *
 * @param scored the keys of the groups that were scored
 */
public record MarksView(
        List<EventView> events, List<String> scored, List<PeriodView> periods, Map<Integer, String> positionCodes) {
    public static MarksView of(Marks marks) {
        Map<Integer, String> codes = new TreeMap<>();
        marks.positionCodes().forEach((code, position) -> codes.put(code, position.key()));
        return new MarksView(
                EventView.all(marks.events().events()),
                marks.events().scored().stream().map(EventGroup::key).toList(),
                marks.periods().stream().map(PeriodView::of).toList(),
                codes);
    }

    Marks marks() {
        return new Marks(
                new ScoredEvents(EventView.events(events), groups(scored)),
                periods.stream().map(PeriodView::period).toList(),
                positions(positionCodes));
    }

    public static Set<EventGroup> groups(List<String> keys) {
        return keys.stream().map(EventGroup::ofKey).collect(Collectors.toSet());
    }

    static Map<Integer, Position> positions(Map<Integer, String> keys) {
        Map<Integer, Position> positions = new HashMap<>();
        keys.forEach((code, key) -> positions.put(code, Position.ofKey(key)));
        return positions;
    }
}
