package org.somnigraph.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.somnigraph.edf.EdfFile;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;
import org.somnigraph.features.EdfSignals;
import org.somnigraph.features.FeatureExtractor;
import org.somnigraph.features.montage.ChannelPicks;
import org.somnigraph.hypnogram.Lights;
import org.somnigraph.hypnogram.imports.HypnogramImporter;
import org.somnigraph.hypnogram.imports.ImportedHypnogram;
import org.somnigraph.model.Device;
import org.somnigraph.model.Staging;
import org.somnigraph.report.ExportFormat;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "stage",
        sortOptions = false,
        description = "Stage recordings with no server. Writes <stem>.hypnogram.csv and <stem>.summary.json for each.")
final class StageCommand implements Callable<Integer> {
    /** Each night already uses every core for its features; a second keeps them busy while the first runs its model. */
    private static final int NIGHTS_AT_ONCE = Math.min(4, Runtime.getRuntime().availableProcessors());

    private final Terminal terminal;

    @Parameters(paramLabel = "FILE", arity = "1..*", description = "EDF, EDF+ or BDF recordings, gzipped or not.")
    private List<Path> files;

    @Option(names = "--out", paramLabel = "DIR", required = true, description = "The folder for the results.")
    private Path folder;

    @Option(
            names = "--model",
            paramLabel = "NAME",
            description =
                    "nightgraph, productgraphsleepnet, graphsleepnet, bstt, hybridatt, pearnet, or the path of a model"
                            + " package. By default, the best that each recording's channels allow.")
    private @Nullable String model;

    @Mixin
    private ChannelOptions channels;

    @Option(
            names = "--export",
            paramLabel = "FORMAT",
            split = ",",
            description = "Also write these: json, edf, nsrr-xml, bids, fhir, pdf.")
    private List<String> exports = new ArrayList<>();

    @Option(names = "--explain", description = "Also write the model's graphs to <stem>.explanations.json.")
    private boolean explain;

    @Option(names = "--device", paramLabel = "NAME", description = "auto (the default), cuda or cpu.")
    private String device = Device.AUTO.key();

    @Option(
            names = "--reference",
            paramLabel = "HYPNOGRAM",
            description = "A person's scoring to compare with. Give it once for each FILE, in the same order.")
    private List<Path> references = new ArrayList<>();

    @Mixin
    private HypnogramOptions hypnogramOptions;

    StageCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (!references.isEmpty() && references.size() != files.size()) {
            throw new Refusal(
                    Fault.INVALID_REQUEST,
                    "There are " + files.size() + " recordings but " + references.size() + " --reference files.");
        }
        ChannelPicks picks = channels.toPicks();
        ResultFiles results = new ResultFiles(
                folder, exports.stream().map(ExportFormat::named).toList(), explain);
        ExecutorService workers = Executors.newFixedThreadPool(NIGHTS_AT_ONCE);
        try (WarmModels models = new WarmModels(model, Device.ofKey(device))) {
            Files.createDirectories(folder);
            List<String> stems = distinctStems();
            List<Future<Outcome>> nights = new ArrayList<>();
            for (int index = 0; index < files.size(); index++) {
                Path file = files.get(index);
                Path reference = references.isEmpty() ? null : references.get(index);
                String stem = stems.get(index);
                nights.add(workers.submit(() -> {
                    StagedFile night = stage(file, reference, models, picks);
                    return new Outcome(night.headline() + " -> " + results.write(stem, night), night.warnings());
                }));
            }
            return report(nights);
        } finally {
            workers.shutdownNow();
        }
    }

    /** What is printed of a night; a long batch keeps no more than this of each. */
    private record Outcome(String line, List<String> warnings) {}

    /** Recordings of one name from different folders must not overwrite each other's results. */
    private List<String> distinctStems() {
        Set<String> own = files.stream()
                .map(file -> OutputFile.stem(file).toLowerCase(Locale.ROOT))
                .collect(Collectors.toSet());
        Set<String> used = new HashSet<>();
        List<String> stems = new ArrayList<>();
        for (Path file : files) {
            String stem = OutputFile.stem(file);
            String distinct = stem;
            for (int copy = 2;
                    (copy > 2 && own.contains(distinct.toLowerCase(Locale.ROOT)))
                            || !used.add(distinct.toLowerCase(Locale.ROOT));
                    copy++) {
                distinct = stem + "-" + copy;
            }
            if (!distinct.equals(stem)) {
                terminal.note(file + ": warning: An earlier file has the same name, so its results are named "
                        + distinct + ".");
            }
            stems.add(distinct);
        }
        return stems;
    }

    private StagedFile stage(Path file, @Nullable Path reference, WarmModels models, ChannelPicks picks) {
        try (EdfFile edf = EdfFile.open(file)) {
            LocalDateTime start = edf.start().orElse(null);
            ImportedHypnogram scored = reference == null
                    ? null
                    : HypnogramImporter.read(
                            reference, hypnogramOptions.toImportOptions().alignedTo(start, edf.durationSeconds()));
            Lights lights = hypnogramOptions.lightsOver(scored == null ? Lights.NONE : scored.lights());
            Staging staging = models.stage(new FeatureExtractor(new EdfSignals(edf)), picks);
            return new StagedFile(file, start, staging, lights, scored, edf.allWarnings());
        }
    }

    /** One bad file does not stop the batch; the exit code tells that there was one. */
    private int report(List<Future<Outcome>> nights) throws InterruptedException {
        Set<Integer> codes = new HashSet<>();
        for (int index = 0; index < nights.size(); index++) {
            Path file = files.get(index);
            terminal.progress("Staging " + (index + 1) + " of " + files.size() + ": " + file.getFileName());
            try {
                Outcome outcome = nights.get(index).get();
                outcome.warnings().forEach(warning -> terminal.note(file + ": warning: " + warning));
                terminal.result(outcome.line());
            } catch (ExecutionException e) {
                codes.add(terminal.fail(file.toString(), Objects.requireNonNullElse(e.getCause(), e)));
            }
        }
        return codes.stream().min(Comparator.naturalOrder()).orElse(0);
    }
}
