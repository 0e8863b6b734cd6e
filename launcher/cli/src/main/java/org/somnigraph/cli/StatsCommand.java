package org.somnigraph.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.somnigraph.cli.output.Terminal;
import org.somnigraph.events.EventKind;
import org.somnigraph.events.Trends;
import org.somnigraph.events.figures.EventStatistics;
import org.somnigraph.events.figures.Mslt;
import org.somnigraph.events.figures.Oximetry;
import org.somnigraph.events.figures.PeriodFigures;
import org.somnigraph.events.figures.StudyFigures;
import org.somnigraph.events.figures.Tally;
import org.somnigraph.events.imports.ImportedEvents;
import org.somnigraph.hypnogram.Hypnogram;
import org.somnigraph.hypnogram.Lights;
import org.somnigraph.hypnogram.Scoring;
import org.somnigraph.hypnogram.SleepStatistics;
import org.somnigraph.hypnogram.imports.HypnogramImporter;
import org.somnigraph.hypnogram.imports.ImportOptions;
import org.somnigraph.hypnogram.imports.ImportedHypnogram;
import org.somnigraph.report.ExportFormat;
import org.somnigraph.report.StudyExport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "stats", sortOptions = false, description = "Print a hypnogram's sleep statistics, or convert it.")
final class StatsCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "HYPNOGRAM", description = "A scoring: EDF+, XML, JSON, CSV, TSV or text.")
    private Path file;

    @Option(names = "--json", description = "Print all the statistics as JSON.")
    private boolean json;

    @Option(
            names = "--export",
            paramLabel = "FORMAT",
            description = "Write the hypnogram to standard output instead: csv, json, edf, nsrr-xml, bids, fhir, pdf or"
                    + " events-csv.")
    private @Nullable String export;

    @Mixin
    private HypnogramOptions options;

    @Mixin
    private EventOptions eventOptions;

    StatsCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        RecordedEvents recorded = eventOptions.readRecording();
        ImportOptions reading = eventOptions.aligned(options.toImportOptions(), recorded);
        ImportedHypnogram read = HypnogramImporter.read(file, reading);
        ImportedHypnogram night = recorded == null ? read : read.withLightsOf(recorded.lights());
        Trends trends = recorded == null ? Trends.NONE : recorded.trends();
        terminal.note(night.reading());
        night.warnings().forEach(warning -> terminal.note("warning: " + warning));
        Lights lights = options.lightsOver(night.lights());
        SleepStatistics statistics =
                lights.equals(night.lights()) ? night.statistics() : SleepStatistics.of(night.hypnogram(), lights);
        double seconds =
                recorded == null ? (double) night.hypnogram().epochs() * Hypnogram.EPOCH_SECONDS : recorded.seconds();
        ImportedEvents events = eventOptions.read(file, reading, seconds, recorded);
        StudyFigures figures = StudyFigures.of(night.hypnogram(), lights, events.events(), trends, events.periods());
        boolean withEvents = eventOptions.areGiven()
                || !events.events().scored().isEmpty()
                || !events.periods().isEmpty();
        List<String> warnings = new ArrayList<>(events.warnings());
        warnings.addAll(figures.warnings());
        warnings.forEach(warning -> terminal.note("warning: " + warning));
        if (export != null) {
            StudyExport study = StudyExport.of(Scoring.of(night.hypnogram()))
                    .withLights(lights)
                    .withSynthetic(recorded != null && recorded.facts().synthetic())
                    .withEvents(events.events(), events.periods(), trends)
                    .withDesaturationsDetected(recorded != null && recorded.gaveDesaturationsOf(events.events()));
            ExportFormat.named(export)
                    .write(
                            withEvents ? study.withStart(events.start()).withWarnings(events.warnings()) : study,
                            terminal.out());
            terminal.out().flush();
        } else if (json) {
            Map<String, @Nullable Object> all = statistics.toMap();
            if (withEvents) {
                all.putAll(figures.toMap());
                all.put("warnings", warnings);
            }
            Json.write(all, terminal.out());
        } else {
            print(statistics);
            print(figures);
        }
        return 0;
    }

    private void print(StudyFigures figures) {
        print(figures.night());
        for (PeriodFigures part : figures.periods()) {
            terminal.result("");
            terminal.result(
                    part.period().name() + " (" + part.period().purpose().key() + ")");
            row("Total sleep time", part.sleep().tstMin(), "min");
            row("Sleep latency", part.sleep().sleepLatencyMin(), "min");
            row("REM latency", part.sleep().remLatencyMin(), "min");
            print(part.events());
        }
        Mslt mslt = figures.mslt();
        if (mslt != null) {
            terminal.result("");
            row("MSLT mean sleep latency", mslt.meanSleepLatencyMin(), "min");
            terminal.result("%-24s%7d".formatted("Sleep-onset REM periods", mslt.soremps()));
        }
    }

    private void print(EventStatistics events) {
        index("AHI", events, Tally.AHI);
        index("AHI by the 4% rule", events, Tally.AHI4);
        index("RDI", events, Tally.RDI);
        index("ODI, 3%", events, Tally.ODI3);
        index("ODI, 4%", events, Tally.ODI4);
        index("Arousal index", events, EventKind.AROUSAL.key());
        index("PLM index", events, Tally.PLM);
        Oximetry oximetry = events.oximetry();
        if (oximetry != null) {
            row("Mean SpO2 in sleep", oximetry.meanPct(), "%");
            row("Lowest SpO2 in sleep", oximetry.lowestPct(), "%");
            row("Sleep with SpO2 < 90%", oximetry.under90Min(), "min");
        }
    }

    private void index(String name, EventStatistics events, String tally) {
        if (events.tallies().containsKey(tally)) {
            row(name, events.index(tally), "/h");
        }
    }

    private void print(SleepStatistics statistics) {
        row("Total recording time", statistics.trtMin(), "min");
        row("Total sleep time", statistics.tstMin(), "min");
        row("Sleep efficiency", statistics.sleepEfficiencyPct(), "%");
        row("Sleep latency", statistics.sleepLatencyMin(), "min");
        row("REM latency", statistics.remLatencyMin(), "min");
        row("Wake after sleep onset", statistics.wasoMin(), "min");
        statistics.stageMin().forEach((stage, minutes) -> {
            Double share = statistics.stagePct().get(stage);
            row(
                    "Stage " + stage,
                    minutes,
                    share == null ? "min" : String.format(Locale.ROOT, "min %5.1f %% of sleep", share));
        });
        terminal.result("%-24s%7d".formatted("Awakenings", statistics.awakenings()));
        terminal.result("%-24s%7d".formatted("Sleep cycles", statistics.cycles().size()));
    }

    private void row(String name, @Nullable Double value, String unit) {
        terminal.result(
                value == null
                        ? "%-24s%7s".formatted(name, "none")
                        : String.format(Locale.ROOT, "%-24s%7.1f %s", name, value, unit));
    }
}
