package org.somnigraph.events;

/** What an event is. Store its {@link #key()}, never its ordinal. */
public enum EventKind {
    OBSTRUCTIVE_APNOEA(EventGroup.BREATHING, "Obstructive apnoea"),
    CENTRAL_APNOEA(EventGroup.BREATHING, "Central apnoea"),
    MIXED_APNOEA(EventGroup.BREATHING, "Mixed apnoea"),
    /** An apnoea whose type was not given. */
    APNOEA(EventGroup.BREATHING, "Apnoea"),
    /** A hypopnoea whose type was not given, as is usual. */
    HYPOPNOEA(EventGroup.BREATHING, "Hypopnoea"),
    OBSTRUCTIVE_HYPOPNOEA(EventGroup.BREATHING, "Obstructive hypopnoea"),
    CENTRAL_HYPOPNOEA(EventGroup.BREATHING, "Central hypopnoea"),
    MIXED_HYPOPNOEA(EventGroup.BREATHING, "Mixed hypopnoea"),
    RERA(EventGroup.RERA, "RERA"),
    /** A stretch of periodic or Cheyne-Stokes breathing; the apnoeas in it are events of their own. */
    PERIODIC_BREATHING(EventGroup.PERIODIC_BREATHING, "Periodic breathing"),
    SNORE(EventGroup.SNORE, "Snore"),
    AROUSAL(EventGroup.AROUSAL, "Arousal"),
    /** One movement of one limb; which of them are periodic is worked out, never marked. */
    LIMB_MOVEMENT(EventGroup.LIMB_MOVEMENT, "Limb movement"),
    DESATURATION(EventGroup.DESATURATION, "Desaturation"),
    SPINDLE(EventGroup.SPINDLE, "Spindle"),
    SLOW_WAVE(EventGroup.SLOW_WAVE, "Slow wave"),
    ARTEFACT(EventGroup.NOTE, "Artefact"),
    NOTE(EventGroup.NOTE, "Note"),
    /** A stretch in which the oximeter is not to be believed: its SpO2, pulse and desaturations enter no figure. */
    SPO2_ARTEFACT(EventGroup.NOTE, "SpO2 artefact");

    private final EventGroup group;
    private final String label;

    EventKind(EventGroup group, String label) {
        this.group = group;
        this.label = label;
    }

    /** The kind with exactly this {@link #key()}. */
    public static EventKind ofKey(String key) {
        return Keys.find(values(), key, "kind of event");
    }

    /** The stable name in files and routes, such as {@code obstructive-apnoea}. */
    public String key() {
        return Keys.of(this);
    }

    /** The name that people read. */
    public String label() {
        return label;
    }

    public EventGroup group() {
        return group;
    }

    public boolean isApnoea() {
        return this == OBSTRUCTIVE_APNOEA || this == CENTRAL_APNOEA || this == MIXED_APNOEA || this == APNOEA;
    }

    public boolean isHypopnoea() {
        return group == EventGroup.BREATHING && !isApnoea();
    }
}
