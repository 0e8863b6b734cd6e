package org.somnigraph.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
import org.somnigraph.cli.output.OutputFile;
import org.somnigraph.cli.output.Terminal;
import org.somnigraph.edf.EdfFile;
import org.somnigraph.edf.JoinedRecording;
import org.somnigraph.edf.NightFiles;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;
import org.somnigraph.features.EdfSignals;
import org.somnigraph.features.FeatureExtractor;
import org.somnigraph.features.montage.ChannelPicks;
import org.somnigraph.hypnogram.Lights;
import org.somnigraph.hypnogram.imports.HypnogramImporter;
import org.somnigraph.hypnogram.imports.ImportedHypnogram;
import org.somnigraph.hypnogram.imports.RecordedLights;
import org.somnigraph.model.Device;
import org.somnigraph.model.LocalModels;
import org.somnigraph.model.ModelMemory;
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
            names = "--join",
            description = "The files are one night, in sequence or one for each channel: join them by their start"
                    + " times. The results take the earliest file's stem.")
    private boolean join;

    @Option(
            names = "--model",
            paramLabel = "NAME",
            description =
                    "nightgraph, productgraphsleepnet, graphsleepnet, bstt, hybridatt, pearnet, or the path of a model"
                            + " package. By default, the best that each recording's channels allow. Give it several times"
                            + " for a committee, which averages their probabilities.")
    private List<String> choices = new ArrayList<>();

    @Mixin
    private ChannelOptions channels;

    @Option(
            names = "--export",
            paramLabel = "FORMAT",
            split = ",",
            description = "Also write these: json, edf, nsrr-xml, bids, fhir, pdf, events-csv.")
    private List<String> exports = new ArrayList<>();

    @Option(names = "--explain", description = "Also write the model's graphs to <stem>.explanations.json.")
    private boolean explain;

    @Option(names = "--device", paramLabel = "NAME", description = "auto (the default), cuda or cpu.")
    private String device = Device.AUTO.key();

    @Option(
            names = "--memory",
            paramLabel = "MIB",
            description =
                    "The most memory that running models may take; nights wait their turn for it. By default, half"
                            + " of the machine's for a package on disk, and no limit for bundled models.")
    private @Nullable Integer memoryMib;

    @Option(
            names = "--reference",
            paramLabel = "HYPNOGRAM",
            description = "A person's scoring to compare with. Give it once for each night, in the same order.")
    private List<Path> references = new ArrayList<>();

    @Mixin
    private HypnogramOptions hypnogramOptions;

    StageCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (!references.isEmpty() && references.size() != (join ? 1 : files.size())) {
            String nights = join
                    ? "--join makes one recording, but there are "
                    : "There are " + files.size() + " recordings but ";
            throw new Refusal(Fault.INVALID_REQUEST, nights + references.size() + " --reference files.");
        }
        ChannelPicks picks = channels.toPicks();
        ResultFiles results = new ResultFiles(
                folder, exports.stream().map(ExportFormat::named).toList(), explain);
        ExecutorService workers = Executors.newFixedThreadPool(NIGHTS_AT_ONCE);
        try (WarmModels models = new WarmModels(choices, Device.ofKey(device), memory())) {
            Files.createDirectories(folder);
            if (join) {
                return stageJoined(models, picks, results);
            }
            List<String> stems = distinctStems();
            List<Future<Outcome>> nights = new ArrayList<>();
            for (int index = 0; index < files.size(); index++) {
                Path file = files.get(index);
                Path reference = references.isEmpty() ? null : references.get(index);
                String stem = stems.get(index);
                nights.add(workers.submit(() -> {
                    try (EdfFile edf = EdfFile.open(file)) {
                        return Outcome.of(
                                stage(RecordingFacts.of(file, edf), edf, reference, models, picks), stem, results);
                    }
                }));
            }
            return report(nights);
        } finally {
            workers.shutdownNow();
        }
    }

    /** Bundled models take little, and are spared the moment that it takes to set up a bound. */
    private @Nullable ModelMemory memory() {
        if (memoryMib == null && choices.stream().noneMatch(LocalModels::isPath)) {
            return null;
        }
        return new ModelMemory(memoryMib == null ? ModelMemory.machineBytes() / 2 : (long) memoryMib << 20, "--memory");
    }

    /** What is printed of a night; a long batch keeps no more than this of each. */
    private record Outcome(Path file, String line, List<String> warnings, List<String> notes) {
        static Outcome of(StagedFile night, String stem, ResultFiles results) throws IOException {
            String line = night.headline() + " -> " + results.write(stem, night);
            return new Outcome(night.recording().file(), line, night.warnings(), night.notes());
        }

        void print(Terminal terminal) {
            warnings.forEach(warning -> terminal.note(file + ": warning: " + warning));
            notes.forEach(note -> terminal.note(file + ": note: " + note));
            terminal.result(line);
        }
    }

    private int stageJoined(WarmModels models, ChannelPicks picks, ResultFiles results) throws IOException {
        terminal.progress("Joining " + files.size() + " files");
        try (NightFiles night = new NightFiles()) {
            files.forEach(night::add);
            JoinedRecording joined = night.join();
            try (EdfFile edf = joined.open()) {
                RecordingFacts recording = RecordingFacts.of(joined, edf);
                Path reference = references.isEmpty() ? null : references.get(0);
                StagedFile staged = stage(recording, edf, reference, models, picks);
                Outcome.of(staged, OutputFile.stem(recording.file()), results).print(terminal);
                return 0;
            }
        } catch (Refusal refusal) {
            return terminal.fail("--join", refusal);
        }
    }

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

    private StagedFile stage(
            RecordingFacts recording, EdfFile edf, @Nullable Path reference, WarmModels models, ChannelPicks picks) {
        ImportedHypnogram scored = reference == null
                ? null
                : HypnogramImporter.read(
                        reference,
                        hypnogramOptions.toImportOptions().alignedTo(recording.start(), edf.durationSeconds()));
        Lights chosen = hypnogramOptions.lightsOver(scored == null ? Lights.NONE : scored.lights());
        Staging staging = models.stage(new FeatureExtractor(new EdfSignals(edf)), picks);
        RecordedLights marked = RecordedLights.in(
                edf.annotations(), staging.scoring().hypnogram().epochs());
        return new StagedFile(recording, staging, chosen, marked.besides(chosen), scored);
    }

    /** One bad file does not stop the batch; the exit code tells that there was one. */
    private int report(List<Future<Outcome>> nights) throws InterruptedException {
        Set<Integer> codes = new HashSet<>();
        for (int index = 0; index < nights.size(); index++) {
            Path file = files.get(index);
            terminal.progress("Staging " + (index + 1) + " of " + files.size() + ": " + file.getFileName());
            try {
                nights.get(index).get().print(terminal);
            } catch (ExecutionException e) {
                codes.add(terminal.fail(file.toString(), Objects.requireNonNullElse(e.getCause(), e)));
            }
        }
        return codes.stream().min(Comparator.naturalOrder()).orElse(0);
    }
}
