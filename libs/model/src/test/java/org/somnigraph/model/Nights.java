package org.somnigraph.model;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.somnigraph.edf.EdfFile;
import org.somnigraph.edf.EdfLayout;
import org.somnigraph.edf.EdfWriter;
import org.somnigraph.features.EdfSignals;
import org.somnigraph.features.FeatureExtractor;
import org.somnigraph.features.FeatureSource;
import org.somnigraph.features.montage.ChannelPicks;
import org.somnigraph.hypnogram.Stage;

/** Recordings for the tests: real ones, and copies of them changed as labs' files differ. */
final class Nights {
    private static final ModelRuntime RUNTIME = new ModelRuntime(Device.CPU);

    private Nights() {}

    static Path real(String name) {
        String data = System.getenv("SOMNIGRAPH_DATA");
        assumeTrue(data != null, "SOMNIGRAPH_DATA is not set, so the tests on real data are skipped");
        return Path.of(data, name);
    }

    static float[][] samples(Path file) {
        try (EdfFile edf = EdfFile.open(file)) {
            return edf.read(IntStream.range(0, edf.signals().size()).toArray(), 0, edf.durationSeconds());
        }
    }

    static float[] mapped(float[] samples, IntToDoubleFunction value) {
        float[] changed = new float[samples.length];
        for (int i = 0; i < changed.length; i++) {
            changed[i] = (float) value.applyAsDouble(i);
        }
        return changed;
    }

    static Path write(Path file, EdfLayout layout, int records, float[]... signals) throws IOException {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file));
                EdfWriter writer = new EdfWriter(layout, records, out)) {
            writer.write(signals);
        }
        return file;
    }

    static List<ModelPackage> bundled(String name) {
        List<ModelPackage> all = BundledModels.all();
        List<Manifest> named =
                ModelChooser.named(all.stream().map(ModelPackage::manifest).toList(), name);
        return all.stream().filter(model -> named.contains(model.manifest())).toList();
    }

    static Staging stage(Path file) {
        return stage(file, BundledModels.all());
    }

    static Staging stage(Path file, List<ModelPackage> models) {
        try (EdfFile edf = EdfFile.open(file)) {
            FeatureSource features = new FeatureExtractor(new EdfSignals(edf));
            List<Manifest> manifests =
                    models.stream().map(ModelPackage::manifest).toList();
            Fit fit = ModelChooser.choose(ModelChooser.ranked(manifests), features.layout(), ChannelPicks.NONE);
            try (LoadedModel model = load(models.get(manifests.indexOf(fit.manifest())))) {
                return Stager.stage(model, fit, features);
            }
        }
    }

    static LoadedModel load(ModelPackage model) {
        return RUNTIME.load(model);
    }

    /** The share of these epochs on which two stagings agree. */
    static double agreement(Staging a, Staging b, IntStream epochs) {
        return epochs.map(epoch -> stage(a, epoch) == stage(b, epoch) ? 1 : 0)
                .average()
                .orElseThrow();
    }

    static Stage stage(Staging staging, int epoch) {
        return staging.scoring().hypnogram().stage(epoch);
    }
}
