package org.somnigraph.events;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.somnigraph.hypnogram.Hypnogram;

/**
 * Something that happened in a recording. Times are kept to the millisecond, and texts as one line.
 *
 * @param onsetSeconds from the recording's start
 * @param durationSeconds 0 for a moment, or where the source gave no length
 * @param text what a note says, or a remark on another kind
 * @param channel the label of the signal that it was seen on
 * @param magnitude the points that SpO2 fell in a desaturation or after a breathing event; the microvolts from peak to
 *     peak of a spindle or slow wave
 */
public record Event(
        EventKind kind,
        double onsetSeconds,
        double durationSeconds,
        @Nullable String text,
        @Nullable String channel,
        @Nullable Double magnitude) {
    public static final int MAX_TEXT = 500;
    public static final int MAX_CHANNEL = 80;

    /** By time; only equal events tie. */
    public static final Comparator<Event> ORDER = Comparator.comparingDouble(Event::onsetSeconds)
            .thenComparingDouble(Event::durationSeconds)
            .thenComparing(Event::kind)
            .thenComparing(Event::text, Comparator.nullsFirst(Comparator.naturalOrder()))
            .thenComparing(Event::channel, Comparator.nullsFirst(Comparator.naturalOrder()))
            .thenComparing(Event::magnitude, Comparator.nullsFirst(Comparator.naturalOrder()));

    /** Writers round the end of a night's last event up, by less than this. */
    private static final double END_SLACK_SECONDS = 1;

    private static final double LARGEST_MAGNITUDE = 1e8;

    public Event {
        onsetSeconds = Checks.seconds("The event's onset", onsetSeconds);
        durationSeconds = Checks.seconds("The event's duration", durationSeconds);
        text = Checks.line("The event's text", text, MAX_TEXT);
        channel = Checks.line("The event's channel", channel, MAX_CHANNEL);
        if (kind == EventKind.NOTE && text == null) {
            throw Checks.invalid("The note at " + Checks.plain(onsetSeconds) + " s has no text");
        }
        if (magnitude != null && !(magnitude >= 0 && magnitude <= LARGEST_MAGNITUDE)) {
            throw Checks.invalid("The event's magnitude is " + magnitude + "; it must be a size of 0 or more");
        }
        magnitude = magnitude == null ? null : Double.valueOf(Math.round(magnitude * 100) / 100.0);
    }

    public static Event of(EventKind kind, double onsetSeconds, double durationSeconds) {
        return new Event(kind, onsetSeconds, durationSeconds, null, null, null);
    }

    public static Event note(double onsetSeconds, double durationSeconds, String text) {
        return new Event(EventKind.NOTE, onsetSeconds, durationSeconds, text, null, null);
    }

    public Event withChannel(@Nullable String label) {
        return new Event(kind, onsetSeconds, durationSeconds, text, label, magnitude);
    }

    public Event withMagnitude(@Nullable Double size) {
        return new Event(kind, onsetSeconds, durationSeconds, text, channel, size);
    }

    public double endSeconds() {
        return Checks.toMillis(onsetSeconds + durationSeconds);
    }

    /** The epoch that holds its middle, to which it belongs when scorers are compared. */
    public int epoch() {
        return (int) ((onsetSeconds + durationSeconds / 2) / Hypnogram.EPOCH_SECONDS);
    }

    /** Whether any part of it lies in the stretch, which holds its start but not its end. */
    public boolean overlaps(double fromSeconds, double toSeconds) {
        return onsetSeconds < toSeconds && (endSeconds() > fromSeconds || onsetSeconds >= fromSeconds);
    }

    /** This event, or a refusal if it does not lie within a recording of that length. */
    public Event within(double recordingSeconds) {
        if (onsetSeconds > recordingSeconds || endSeconds() > recordingSeconds + END_SLACK_SECONDS) {
            throw Checks.invalid(kind.label() + " from " + Checks.plain(onsetSeconds) + " s to "
                    + Checks.plain(endSeconds()) + " s is outside the recording, which ends at "
                    + Checks.plain(recordingSeconds) + " s");
        }
        return this;
    }

    /** The JSON form: {@code kind}, {@code onset}, {@code duration}, and the others where they are set. */
    public Map<String, Object> toMap() {
        Map<String, Object> map = new LinkedHashMap<>();
        map.put("kind", kind.key());
        map.put("onset", onsetSeconds);
        map.put("duration", durationSeconds);
        if (text != null) {
            map.put("text", text);
        }
        if (channel != null) {
            map.put("channel", channel);
        }
        if (magnitude != null) {
            map.put("magnitude", magnitude);
        }
        return map;
    }
}
