package org.somnigraph.study.events;

import com.fasterxml.jackson.annotation.JsonInclude;
import jakarta.validation.constraints.NotNull;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.somnigraph.events.Event;
import org.somnigraph.events.EventKind;

/** An event as the API and the database have it. It has no id: it is known by all of its fields. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record EventView(
        @NotNull String kind,
        @NotNull Double onset,
        @NotNull Double duration,
        @Nullable String text,
        @Nullable String channel,
        @Nullable Double magnitude) {
    public static List<EventView> all(List<Event> events) {
        return events.stream()
                .map(event -> new EventView(
                        event.kind().key(),
                        event.onsetSeconds(),
                        event.durationSeconds(),
                        event.text(),
                        event.channel(),
                        event.magnitude()))
                .toList();
    }

    static List<Event> events(@Nullable List<EventView> views) {
        return views == null ? List.of() : views.stream().map(EventView::event).toList();
    }

    public Event event() {
        return new Event(EventKind.ofKey(kind), onset, duration, text, channel, magnitude);
    }
}
