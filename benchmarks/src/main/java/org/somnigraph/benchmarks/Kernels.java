package org.somnigraph.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.somnigraph.edf.EdfFile;
import org.somnigraph.features.recipe.Recipes;
import org.somnigraph.features.recipe.Trace;
import org.somnigraph.features.recipe.Transform;
import org.somnigraph.sample.SyntheticNight;

/** The time to decode one epoch of one 256 Hz signal among 20, and to run each recipe on it, on one core. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@OperationsPerInvocation(Kernels.EPOCHS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 5, time = 1)
public class Kernels {
    static final int EPOCHS = 24;
    private static final int RATE_HZ = 256;

    private final Path file;
    private final EdfFile edf;
    private final Trace trace;
    private final Transform bands = Recipes.named("bands-5").transform(RATE_HZ, 0);
    private final Transform entropy = Recipes.named("de-9").transform(RATE_HZ, 0);
    private final Transform waveform = Recipes.named("waveform").transform(RATE_HZ, 0);
    private final Transform stft = Recipes.named("stft").transform(RATE_HZ, 0);

    public Kernels() {
        try {
            file = Files.createTempFile("somnigraph-kernels", ".edf");
            SyntheticNight.CLINICAL.withHours(0.25).writeRecording(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        edf = EdfFile.open(file);
        trace = new Trace(edf.read(new int[] {0}, 0, 30.0 * EPOCHS)[0], 0, RATE_HZ, 0, EPOCHS);
    }

    @TearDown
    public void removeFile() throws IOException {
        edf.close();
        Files.delete(file);
    }

    @Benchmark
    public float[][] decode() {
        return edf.read(new int[] {0}, 0, 30.0 * EPOCHS);
    }

    @Benchmark
    public float[] bands5() {
        return bands.apply(trace);
    }

    @Benchmark
    public float[] de9() {
        return entropy.apply(trace);
    }

    @Benchmark
    public float[] waveform() {
        return waveform.apply(trace);
    }

    @Benchmark
    public float[] stft() {
        return stft.apply(trace);
    }
}
