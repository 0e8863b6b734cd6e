package org.somnigraph.hypnogram.imports;

import java.time.LocalDateTime;
import org.jspecify.annotations.Nullable;
import org.somnigraph.edf.Limits;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;
import org.somnigraph.hypnogram.Hypnogram;

/** What a hypnogram file may leave unsaid. Where the file does say, the file wins. */
public final class ImportOptions {
    public static final ImportOptions DEFAULT = new ImportOptions(null, null, null, null);

    /** The recording to align to. */
    record Recording(@Nullable LocalDateTime start, double durationSeconds) {
        int epochs() {
            return (int) (durationSeconds / Hypnogram.EPOCH_SECONDS + 1e-9);
        }
    }

    final @Nullable Coding coding;
    final @Nullable Double epochSeconds;
    final @Nullable String column;
    final @Nullable Recording recording;

    private ImportOptions(
            @Nullable Coding coding,
            @Nullable Double epochSeconds,
            @Nullable String column,
            @Nullable Recording recording) {
        this.coding = coding;
        this.epochSeconds = epochSeconds;
        this.column = column;
        this.recording = recording;
    }

    /** How to read stages that are integers. */
    public ImportOptions withCoding(@Nullable Coding value) {
        return new ImportOptions(value, epochSeconds, column, recording);
    }

    /** The length of each entry of a list that has no times; 30 s by default. */
    public ImportOptions withEpochSeconds(double value) {
        if (!(value >= 1 && value <= 300)) {
            throw new Refusal(Fault.INVALID_REQUEST, "An epoch of " + value + " s is not from 1 to 300 s");
        }
        return new ImportOptions(coding, value, column, recording);
    }

    /** The stage column of a table that has several, by its name or its position from 1. */
    public ImportOptions withColumn(@Nullable String value) {
        return new ImportOptions(coding, epochSeconds, value, recording);
    }

    /** Gives the result exactly this recording's whole epochs, placed by the clock where both have one. */
    public ImportOptions alignedTo(@Nullable LocalDateTime start, double durationSeconds) {
        if (!(durationSeconds >= 0 && durationSeconds <= Limits.MAX_HOURS * 3600.0)) {
            throw new IllegalArgumentException("No recording lasts " + durationSeconds + " s");
        }
        return new ImportOptions(coding, epochSeconds, column, new Recording(start, durationSeconds));
    }

    double epochSecondsOrDefault() {
        return epochSeconds == null ? Hypnogram.EPOCH_SECONDS : epochSeconds;
    }
}
