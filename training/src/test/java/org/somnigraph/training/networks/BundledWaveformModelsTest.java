package org.somnigraph.training.networks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.somnigraph.edf.EdfFile;
import org.somnigraph.edf.Signal;
import org.somnigraph.features.EdfSignals;
import org.somnigraph.features.FeatureExtractor;
import org.somnigraph.features.RecordingLayout;
import org.somnigraph.features.SignalBlock;
import org.somnigraph.features.SignalSource;
import org.somnigraph.features.montage.ChannelPicks;
import org.somnigraph.hypnogram.Agreement;
import org.somnigraph.hypnogram.Hypnogram;
import org.somnigraph.hypnogram.imports.HypnogramImporter;
import org.somnigraph.hypnogram.imports.ImportOptions;
import org.somnigraph.model.BundledModels;
import org.somnigraph.model.Device;
import org.somnigraph.model.Fit;
import org.somnigraph.model.LoadedModel;
import org.somnigraph.model.Manifest;
import org.somnigraph.model.ModelChooser;
import org.somnigraph.model.ModelPackage;
import org.somnigraph.model.ModelRuntime;
import org.somnigraph.model.Stager;

/** The packages were trained on this night, so its agreement shows only that serving feeds them as training did. */
class BundledWaveformModelsTest {
    private static Path night(String kind) {
        String data = System.getenv("SOMNIGRAPH_DATA");
        assumeTrue(data != null, "SOMNIGRAPH_DATA is not set, so the tests on 20 Hz nights are skipped");
        return Path.of(data, "sleep-edf-20hz", "ST7022-" + kind + ".edf");
    }

    @Test
    void aNightAtTwentyHertzGoesToAWaveformModelUnasked() {
        List<Manifest> ranked = ModelChooser.ranked(
                BundledModels.all().stream().map(ModelPackage::manifest).toList());
        try (EdfFile file = EdfFile.open(night("PSG"))) {
            Fit fit = ModelChooser.choose(ranked, new EdfSignals(file).layout(), ChannelPicks.NONE);
            assertThat(fit.manifest().name()).isEqualTo("bstt");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"pearnet", "bstt", "hybridatt"})
    void aPackageFollowsTheExpertAtAnyGain(String name) {
        ModelPackage bundled = BundledModels.all().stream()
                .filter(model -> model.manifest().name().equals(name))
                .findFirst()
                .orElseThrow();
        Hypnogram expert = HypnogramImporter.read(night("Hypnogram"), ImportOptions.DEFAULT)
                .hypnogram();
        try (EdfFile file = EdfFile.open(night("PSG"));
                LoadedModel model = new ModelRuntime(Device.CPU).load(bundled)) {
            SignalSource signals = new EdfSignals(file);
            Hypnogram staged = stage(model, bundled.manifest(), signals);

            assertThat(Agreement.between(expert, staged).accuracy()).isGreaterThan(0.65);
            assertThat(stage(model, bundled.manifest(), new Amplified(signals, 1000)))
                    .isEqualTo(staged);
        }
    }

    private static Hypnogram stage(LoadedModel model, Manifest manifest, SignalSource signals) {
        Fit fit = ModelChooser.choose(List.of(manifest), signals.layout(), ChannelPicks.NONE);
        return Stager.stage(model, fit, new FeatureExtractor(signals)).scoring().hypnogram();
    }

    /** The same recording, as an amplifier of another gain and range would have stored it. */
    private record Amplified(SignalSource source, float gain) implements SignalSource {
        @Override
        public RecordingLayout layout() {
            List<Signal> signals = source.layout().signals().stream()
                    .map(signal -> new Signal(
                            signal.index(),
                            signal.label(),
                            signal.unit(),
                            signal.rateHz(),
                            gain * signal.physicalMinimum(),
                            gain * signal.physicalMaximum(),
                            gain * signal.resolution(),
                            signal.microvoltsPerUnit(),
                            signal.enabled()))
                    .toList();
            return new RecordingLayout(signals, source.layout().durationSeconds());
        }

        @Override
        public void read(int[] signals, Consumer<SignalBlock> blocks) {
            source.read(signals, block -> {
                for (float[] samples : block.samples()) {
                    for (int i = 0; i < samples.length; i++) {
                        samples[i] *= gain;
                    }
                }
                blocks.accept(block);
            });
        }
    }
}
