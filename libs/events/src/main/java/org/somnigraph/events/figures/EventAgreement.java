package org.somnigraph.events.figures;

import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.somnigraph.events.EventGroup;
import org.somnigraph.events.ScoredEvents;

/** How far two scorings of one night agree on its events, for each group that both scored. */
public record EventAgreement(Map<EventGroup, GroupAgreement> groups) {
    /** Two scorings of the epochs from the first up to the end, which is left out. */
    public record Stretch(ScoredEvents reference, ScoredEvents other, int firstEpoch, int endEpoch) {}

    /** Over the epochs from the first up to the end, which is left out. */
    public static EventAgreement between(ScoredEvents reference, ScoredEvents other, int firstEpoch, int endEpoch) {
        return over(List.of(new Stretch(reference, other, firstEpoch, endEpoch)));
    }

    /** Of several nights together. A group is compared over those in which both scored it. */
    public static EventAgreement over(List<Stretch> stretches) {
        Map<EventGroup, GroupAgreement> groups = new EnumMap<>(EventGroup.class);
        for (EventGroup group : EventGroup.values()) {
            List<Stretch> shared = stretches.stream()
                    .filter(stretch -> stretch.reference().isScored(group)
                            && stretch.other().isScored(group))
                    .toList();
            if (!shared.isEmpty()) {
                groups.put(group, GroupAgreement.over(shared, group));
            }
        }
        return new EventAgreement(Collections.unmodifiableMap(groups));
    }

    public Map<String, Object> toMap() {
        Map<String, Object> byKey = new LinkedHashMap<>();
        groups.forEach((group, agreement) -> byKey.put(group.key(), agreement.toMap()));
        return Map.of("groups", byKey);
    }
}
