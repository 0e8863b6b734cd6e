package org.somnigraph.events;

import java.util.Set;
import java.util.stream.Collectors;

/** The words that exports give events, and by which the importer knows them again. EDF+'s own, where it has any. */
public final class EventLabels {
    /** What EDF+ puts between an annotation and its signal's label. */
    public static final String ON_CHANNEL = "@@";

    public static final String SCORED = "Scored for: ";

    private EventLabels() {}

    /** None can be taken for a stage or for the lights, as "Slow wave", "Artifact" and "Note: lights off" would be. */
    public static String of(EventKind kind) {
        return switch (kind) {
            case AROUSAL -> "EEG arousal";
            case SPINDLE -> "Sleep spindle";
            case SLOW_WAVE -> "EEG slow wave";
            case ARTEFACT -> "Signal artifact";
            case SPO2_ARTEFACT -> "SpO2 artifact";
            case NOTE -> "Remark";
            default -> kind.label().replace("pnoea", "pnea");
        };
    }

    /** The whole event in one text, for formats with no other field: {@code Hypopnea [4.2]: remark@@Flow}. */
    public static String of(Event event) {
        Double magnitude = event.magnitude();
        String label = of(event.kind())
                + (magnitude == null ? "" : " [" + Checks.plain(magnitude) + "]")
                + (event.text() == null ? "" : ": " + event.text());
        if (event.channel() != null) {
            return label + ON_CHANNEL + event.channel();
        }
        return label.contains(ON_CHANNEL) ? label + ON_CHANNEL : label;
    }

    /** Such as {@code Period (nap): Nap 1}. */
    public static String of(Period period) {
        return period(period.purpose().key(), period.name());
    }

    public static String period(String purpose, String name) {
        return "Period (" + purpose + "): " + name;
    }

    /** Says what was looked for, without which a night with no apnoea would come back as one that nobody scored. */
    public static String of(Set<EventGroup> scored) {
        return SCORED + scored.stream().sorted().map(EventGroup::key).collect(Collectors.joining(" "));
    }
}
