package org.somnigraph.benchmarks;

import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.somnigraph.edf.EdfFile;
import org.somnigraph.features.EdfSignals;
import org.somnigraph.features.FeatureExtractor;
import org.somnigraph.features.FeatureSource;
import org.somnigraph.features.RecordingLayout;
import org.somnigraph.features.SignalBlock;
import org.somnigraph.features.SignalSource;
import org.somnigraph.features.montage.ChannelPicks;
import org.somnigraph.hypnogram.Scoring;
import org.somnigraph.hypnogram.exports.HypnogramCsv;
import org.somnigraph.model.BundledModels;
import org.somnigraph.model.Device;
import org.somnigraph.model.Fit;
import org.somnigraph.model.LoadedModel;
import org.somnigraph.model.Manifest;
import org.somnigraph.model.ModelChooser;
import org.somnigraph.model.ModelInput;
import org.somnigraph.model.ModelPackage;
import org.somnigraph.model.ModelRuntime;
import org.somnigraph.model.Stager;

/** Our time for each step of one warm night, each step run by itself. */
final class Steps {
    private static final int RUNS = 9;

    private Steps() {}

    /** Signals that are already decoded, so that features can be timed without reading. */
    private record Decoded(RecordingLayout layout, List<SignalBlock> blocks) implements SignalSource {
        @Override
        public void read(int[] signals, Consumer<SignalBlock> receiver) {
            blocks.forEach(receiver);
        }
    }

    static void print(Night night, Path work) throws Exception {
        List<ModelPackage> bundled = BundledModels.all();
        List<Manifest> manifests = bundled.stream().map(ModelPackage::manifest).toList();
        try (EdfFile edf = EdfFile.open(night.file())) {
            RecordingLayout layout = new EdfSignals(edf).layout();
            Fit fit = ModelChooser.choose(ModelChooser.ranked(manifests), layout, ChannelPicks.NONE);
            int[] signals = FeatureExtractor.signalsOf(fit.channels());
            Decoded decoded = new Decoded(layout, new ArrayList<>());
            new EdfSignals(edf).read(signals, decoded.blocks()::add);
            FeatureSource features = new FeatureExtractor(decoded);
            ModelInput input = ModelInput.prepare(fit, features);
            try (LoadedModel model =
                    new ModelRuntime(Device.CPU).load(bundled.get(manifests.indexOf(fit.manifest())))) {
                Scoring scoring = Stager.stage(model, input).scoring();
                Table.start("Our steps, ms: " + night.title(), "Read", "Features", "Model", "Store");
                Table.row(
                        milliseconds(() -> {
                            try (EdfFile again = EdfFile.open(night.file())) {
                                again.allWarnings();
                                new EdfSignals(again).read(signals, block -> {});
                            }
                        }),
                        milliseconds(() -> ModelInput.prepare(fit, features)),
                        milliseconds(() -> Stager.stage(model, input)),
                        milliseconds(() -> {
                            try (OutputStream out = Files.newOutputStream(work.resolve("steps.csv"))) {
                                HypnogramCsv.write(scoring, out);
                            }
                        }));
            }
        }
    }

    private static double milliseconds(Samples.Work work) throws Exception {
        return 1000 * Samples.medianSeconds(2, RUNS, work);
    }
}
