package org.somnigraph.hypnogram.imports;

import java.time.LocalDate;
import java.time.LocalTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What every format is parsed into.
 *
 * @param onlyStages whether each entry must be a stage, as in a list; otherwise other events are mixed in
 * @param clock the time that onsets count from; null when they count from the recording's start
 * @param coding the coding of integers, where the format settles it
 */
record EventFile(
        String format,
        List<Event> events,
        boolean onlyStages,
        @Nullable Clock clock,
        @Nullable Coding coding) {
    /**
     * A time of day.
     *
     * @param dates each day that the file could mean, as 01/02/2024 has two; empty when it names none
     * @param startsRecording whether this is the recording's start; if not, a night read alone begins with its first
     *     stage
     */
    record Clock(LocalTime time, List<LocalDate> dates, boolean startsRecording) {}
}
