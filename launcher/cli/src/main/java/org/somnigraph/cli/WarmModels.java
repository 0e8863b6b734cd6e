package org.somnigraph.cli;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.somnigraph.faults.Refusal;
import org.somnigraph.features.FeatureSource;
import org.somnigraph.features.montage.ChannelPicks;
import org.somnigraph.features.recipe.BandRecipe;
import org.somnigraph.model.Committee;
import org.somnigraph.model.CommitteeFit;
import org.somnigraph.model.CommitteeInput;
import org.somnigraph.model.CommitteeStager;
import org.somnigraph.model.Device;
import org.somnigraph.model.Fit;
import org.somnigraph.model.LoadedModel;
import org.somnigraph.model.LocalModels;
import org.somnigraph.model.Manifest;
import org.somnigraph.model.ModelChooser;
import org.somnigraph.model.ModelInput;
import org.somnigraph.model.ModelMemory;
import org.somnigraph.model.ModelRuntime;
import org.somnigraph.model.Stager;
import org.somnigraph.model.Staging;

/** The models that one {@code stage} command may use, each loaded once and while the first features are computed. */
final class WarmModels implements AutoCloseable {
    private static final Executor OWN_THREAD = work -> {
        Thread thread = new Thread(work, "somnigraph-models");
        thread.setDaemon(true);
        thread.start();
    };

    private final CompletableFuture<ModelRuntime> runtime;
    private final LocalModels models;
    private final Object largeRuns = new Object();
    private final Map<String, CompletableFuture<LoadedModel>> loaded = new ConcurrentHashMap<>();

    /**
     * @param choices as {@link LocalModels#named} reads them
     * @param memory null for no bound
     */
    WarmModels(List<String> choices, Device device, @Nullable ModelMemory memory) {
        runtime = CompletableFuture.supplyAsync(() -> new ModelRuntime(device, memory), OWN_THREAD);
        try {
            models = LocalModels.named(choices, memory);
        } catch (RuntimeException e) {
            awaitRuntime();
            throw e;
        }
    }

    Staging stage(FeatureSource features, ChannelPicks picks) {
        Optional<Committee> committee = models.committee();
        if (committee.isPresent()) {
            CommitteeFit fit = committee.get().fit(features.layout(), picks);
            fit.fits().forEach(member -> beginLoading(member.manifest()));
            CommitteeInput night = CommitteeInput.prepare(fit, features);
            return inTurn(fit.fits(), () -> CommitteeStager.stage(night, this::ready));
        }
        Fit fit = ModelChooser.choose(models.manifests(), features.layout(), picks);
        beginLoading(fit.manifest());
        ModelInput night = ModelInput.prepare(fit, features);
        return inTurn(List.of(fit), () -> Stager.stage(ready(fit.manifest()), night));
    }

    /** A whole night of waveforms or spectra takes much memory, and its run uses several cores already. */
    private Staging inTurn(List<Fit> fits, Supplier<Staging> run) {
        if (fits.stream()
                .map(fit -> fit.manifest().input())
                .noneMatch(input -> input.wholeNight() && !(input.recipe() instanceof BandRecipe))) {
            return run.get();
        }
        synchronized (largeRuns) {
            return run.get();
        }
    }

    private void beginLoading(Manifest manifest) {
        loaded.computeIfAbsent(
                manifest.reference(),
                key -> runtime.thenApplyAsync(ready -> ready.load(models.packageOf(manifest)), OWN_THREAD));
    }

    private LoadedModel ready(Manifest manifest) {
        try {
            return Objects.requireNonNull(loaded.get(manifest.reference())).join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof Refusal refusal ? refusal : e;
        }
    }

    private void awaitRuntime() {
        runtime.exceptionally(failure -> null).join();
    }

    /** Waits for loads that are still under way: native code must not be running when the JVM exits. */
    @Override
    public void close() {
        awaitRuntime();
        loaded.values()
                .forEach(model -> model.thenAccept(LoadedModel::close)
                        .exceptionally(failure -> null)
                        .join());
    }
}
