package org.somnigraph.report;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.somnigraph.hypnogram.SleepCycle;
import org.somnigraph.hypnogram.SleepStatistics;

/**
 * One statistic as the clinical exports name it.
 *
 * @param code in Somnigraph's own FHIR code system
 * @param loinc empty where LOINC has no code for it
 * @param unit in UCUM
 */
record Measure(
        String code, String loinc, String title, @Nullable Double value, String unit) {
    static final String MINUTES = "min";
    static final String PERCENT = "%";
    static final String COUNT = "1";
    static final String HOURLY = "/h";

    static List<Measure> summary(SleepStatistics night) {
        long cycles = night.cycles().stream().filter(SleepCycle::complete).count();
        return List.of(
                minutes("total-recording-time", "", "Total recording time (TRT)", night.trtMin()),
                minutes("total-sleep-time", "93832-4", "Total sleep time (TST)", night.tstMin()),
                new Measure("sleep-efficiency", "", "Sleep efficiency", night.sleepEfficiencyPct(), PERCENT),
                minutes("sleep-latency", "", "Sleep latency", night.sleepLatencyMin()),
                minutes(
                        "persistent-sleep-latency",
                        "",
                        "Latency to persistent sleep",
                        night.persistentSleepLatencyMin()),
                minutes("rem-latency", "", "REM latency, from sleep onset", night.remLatencyMin()),
                minutes("waso", "103215-0", "Wake after sleep onset (WASO)", night.wasoMin()),
                minutes(
                        "waso-within-sleep-period",
                        "",
                        "WASO without the final wake",
                        night.wasoWithinSleepPeriodMin()),
                minutes("sleep-period", "", "Sleep period", night.sleepPeriodMin()),
                new Measure("awakenings", "", "Awakenings", (double) night.awakenings(), COUNT),
                new Measure("awakening-index", "", "Awakenings per hour of sleep", night.awakeningsPerHour(), HOURLY),
                new Measure("stage-changes", "", "Stage changes", (double) night.stageChanges(), COUNT),
                new Measure("sleep-cycles", "", "Complete sleep cycles", (double) cycles, COUNT),
                minutes("unscored-time", "", "Unscored time", night.unscoredMin()));
    }

    static List<Measure> stages(SleepStatistics night) {
        double light =
                night.stageMin().getOrDefault("N1", 0.0) + night.stageMin().getOrDefault("N2", 0.0);
        return List.of(
                minutes("w-duration", "", "Time in W", night.stageMin().get("W")),
                minutes("n1-duration", "", "Time in N1", night.stageMin().get("N1")),
                minutes("n2-duration", "", "Time in N2", night.stageMin().get("N2")),
                minutes("n3-duration", "93831-6", "Time in N3", night.stageMin().get("N3")),
                minutes("r-duration", "93829-0", "Time in R", night.stageMin().get("R")),
                minutes("light-sleep-duration", "93830-8", "Time in N1 and N2", Math.round(light * 1e4) / 1e4),
                new Measure(
                        "n1-share", "", "N1 share of sleep", night.stagePct().get("N1"), PERCENT),
                new Measure(
                        "n2-share", "", "N2 share of sleep", night.stagePct().get("N2"), PERCENT),
                new Measure(
                        "n3-share", "", "N3 share of sleep", night.stagePct().get("N3"), PERCENT),
                new Measure("r-share", "", "R share of sleep", night.stagePct().get("R"), PERCENT));
    }

    private static Measure minutes(String code, String loinc, String title, @Nullable Double value) {
        return new Measure(code, loinc, title, value, MINUTES);
    }
}
