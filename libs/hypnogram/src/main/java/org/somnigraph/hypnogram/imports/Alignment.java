package org.somnigraph.hypnogram.imports;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.somnigraph.hypnogram.imports.EventFile.Clock;
import org.somnigraph.hypnogram.imports.ImportOptions.Recording;

/**
 * Places a file's stages on a recording's timeline.
 *
 * @param fromSeconds the first stage's onset in the file's own time
 * @param toSeconds the last stage's end
 */
record Alignment(double fromSeconds, double toSeconds) {
    /** What EDF+ writes for a date that is withheld. */
    private static final LocalDate NO_DATE = LocalDate.of(1985, 1, 1);

    /** What to add to the file's onsets. */
    double shiftSeconds(@Nullable Clock clock, @Nullable Recording recording, List<String> warnings) {
        if (clock == null) {
            return 0;
        }
        double alone = clock.startsRecording() ? 0 : -fromSeconds;
        if (recording == null || clock.dates().stream().anyMatch(date -> isUnknown(date.atTime(clock.time())))) {
            return alone;
        }
        LocalDateTime start = recording.start();
        if (start == null || isUnknown(start)) {
            warnings.add("The recording's start is unknown, so the hypnogram was taken to begin with it");
            return alone;
        }
        double best = Double.NaN;
        for (LocalDate date : clock.dates()) {
            best = better(best, seconds(start, date.atTime(clock.time())), recording);
        }
        return Double.isNaN(best) ? byTimeOfDay(clock, start, recording, warnings) : best;
    }

    /** For a file with no date, or one that de-identification moved. */
    private double byTimeOfDay(Clock clock, LocalDateTime start, Recording recording, List<String> warnings) {
        double sameDay = seconds(start, start.toLocalDate().atTime(clock.time()));
        double best = Double.NaN;
        int fitting = 0;
        for (int day = -1; day <= recording.durationSeconds() / ClockColumn.DAY_SECONDS + 1; day++) {
            double shift = sameDay + (double) day * ClockColumn.DAY_SECONDS;
            best = better(best, shift, recording);
            fitting += 2 * overlap(shift, recording) > toSeconds - fromSeconds ? 1 : 0;
        }
        if (Double.isNaN(best)) {
            throw Refusals.malformed("The hypnogram begins at " + clock.time().plusSeconds((long) fromSeconds)
                    + " and does not overlap the recording, which runs from " + start.toLocalTime() + " to "
                    + start.toLocalTime().plusSeconds((long) recording.durationSeconds()));
        }
        if (!clock.dates().isEmpty()
                && !clock.dates().contains(NO_DATE)
                && !start.toLocalDate().equals(NO_DATE)) {
            warnings.add("The hypnogram is dated " + clock.dates().get(0) + " and the recording " + start.toLocalDate()
                    + "; they were aligned by the time of day, so check that they are the same night");
        }
        if (fitting > 1) {
            warnings.add("The hypnogram's times fit several days of the recording; the earliest best fit was taken");
        }
        return best;
    }

    private double better(double best, double shift, Recording recording) {
        return overlap(shift, recording) > (Double.isNaN(best) ? 0 : overlap(best, recording)) ? shift : best;
    }

    private double overlap(double shift, Recording recording) {
        return Math.min(recording.durationSeconds(), toSeconds + shift) - Math.max(0, fromSeconds + shift);
    }

    private static boolean isUnknown(LocalDateTime time) {
        return time.equals(NO_DATE.atTime(LocalTime.MIDNIGHT));
    }

    private static double seconds(LocalDateTime from, LocalDateTime to) {
        Duration between = Duration.between(from, to);
        return between.getSeconds() + between.getNano() / 1e9;
    }
}
