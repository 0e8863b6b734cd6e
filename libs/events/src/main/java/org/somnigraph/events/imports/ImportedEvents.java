package org.somnigraph.events.imports;

import java.time.LocalDateTime;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.somnigraph.events.Period;
import org.somnigraph.events.ScoredEvents;

/**
 * The events of a file or of a recording's annotations, all within the recording.
 *
 * @param start the clock time of the first epoch, where the file gives one; on 1 January 1985 if it gives no date
 * @param warnings what was left out, by line, and what was kept only as a note; they quote the file
 */
public record ImportedEvents(
        ScoredEvents events, List<Period> periods, @Nullable LocalDateTime start, List<String> warnings) {
    /** No events, and why. */
    public static ImportedEvents unread(String warning) {
        return new ImportedEvents(ScoredEvents.NONE, List.of(), null, List.of(warning));
    }
}
