package org.somnigraph.events;

import java.util.List;

/** Kinds that are scored together: whoever went through a night for one of them did so for all. */
public enum EventGroup {
    /** Apnoeas and hypopnoeas. */
    BREATHING,
    RERA,
    PERIODIC_BREATHING,
    SNORE,
    AROUSAL,
    LIMB_MOVEMENT,
    DESATURATION,
    SPINDLE,
    SLOW_WAVE,
    /** Notes and artefacts, which have no index. */
    NOTE;

    /** The group with exactly this {@link #key()}. */
    public static EventGroup ofKey(String key) {
        return Keys.find(values(), key, "group of events");
    }

    /** The stable name in files and routes, such as {@code limb-movement}. */
    public String key() {
        return Keys.of(this);
    }

    /** The name that people read. */
    public String label() {
        return switch (this) {
            case BREATHING -> "Apnoeas and hypopnoeas";
            case PERIODIC_BREATHING -> "Periodic breathing";
            case NOTE -> "Notes";
            default -> kinds().get(0).label() + "s";
        };
    }

    public List<EventKind> kinds() {
        return List.of(EventKind.values()).stream()
                .filter(kind -> kind.group() == this)
                .toList();
    }
}
