package org.somnigraph.hypnogram.imports;

import java.util.List;
import org.somnigraph.hypnogram.Hypnogram;
import org.somnigraph.hypnogram.Lights;
import org.somnigraph.hypnogram.SleepStatistics;

/**
 * What a hypnogram file held.
 *
 * @param format {@code edf}, {@code profusion}, {@code nsrr}, {@code remlogic}, {@code domino}, {@code noxturnal},
 *     {@code bids}, {@code json}, {@code table} or {@code list}
 * @param statistics with the file's lights, and from its own epochs where those are shorter than 30 s
 */
public record ImportedHypnogram(
        Hypnogram hypnogram, Lights lights, String format, List<String> warnings, SleepStatistics statistics) {}
