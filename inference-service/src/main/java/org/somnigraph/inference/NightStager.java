package org.somnigraph.inference;

import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jboss.logging.Logger;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;
import org.somnigraph.features.montage.ChannelPicks;
import org.somnigraph.inference.memory.Need;
import org.somnigraph.inference.registry.Catalogue;
import org.somnigraph.inference.registry.RegistryTables;
import org.somnigraph.inference.registry.Sessions;
import org.somnigraph.inference.registry.Version;
import org.somnigraph.kit.wire.Channels;
import org.somnigraph.kit.wire.Layouts;
import org.somnigraph.model.LoadedModel;
import org.somnigraph.model.Manifest;
import org.somnigraph.model.NightSize;
import org.somnigraph.model.Staging;
import org.somnigraph.proto.v1.CheckFitRequest;
import org.somnigraph.proto.v1.ModelFit;
import org.somnigraph.proto.v1.StageRequest;
import org.somnigraph.proto.v1.StageResponse;
import org.somnigraph.proto.v1.StagedNight;

/** Chooses a version for a recording, pulls its features and runs its networks. */
@Singleton
final class NightStager {
    private static final Logger LOG = Logger.getLogger(NightStager.class);

    private final RegistryTables tables;
    private final Sessions sessions;
    private final FeaturesClient features;
    private final MeterRegistry meters;
    private final DeviceWatch device;

    NightStager(
            RegistryTables tables,
            Sessions sessions,
            FeaturesClient features,
            MeterRegistry meters,
            DeviceWatch device) {
        this.tables = tables;
        this.sessions = sessions;
        this.features = features;
        this.meters = meters;
        this.device = device;
    }

    ModelFit checkFit(CheckFitRequest request) {
        Choice choice = Choice.among(
                tables.current().candidates(request.getSiteId(), request.getModel()),
                Layouts.fromWire(request.getLayout()),
                Channels.fromWire(request.getPicks()));
        return ModelFit.newBuilder()
                .setModel(choice.version().id())
                .addAllChannels(Channels.toWire(choice.channels()))
                .build();
    }

    void stage(StageRequest request, Consumer<StageResponse> replies) {
        Catalogue catalogue = tables.current();
        String siteId = request.getRecording().getSiteId();
        boolean routed = request.getModel().isBlank();
        List<Version> candidates = new ArrayList<>(catalogue.candidates(siteId, request.getModel()));
        RemoteFeatures source = RemoteFeatures.of(features, request.getRecording());
        ChannelPicks picks = Channels.fromWire(request.getPicks());
        Set<Version> broken = new LinkedHashSet<>();
        while (true) {
            Choice choice = Choice.among(candidates, source.layout(), picks);
            NightSize size;
            try {
                size = sessions.use(
                        "Loading " + choice.version().reference(),
                        choice.networks(),
                        Need.NONE,
                        models -> NightSize.of(
                                choice.fits(), models, source.layout().epochs()));
            } catch (Refusal e) {
                if (!routed || (e.fault() != Fault.INVALID_MODEL_PACKAGE && e.fault() != Fault.INTERNAL)) {
                    throw e;
                }
                // No version stands down for what is the device's fault.
                device.requireWorkingNow();
                broken.add(choice.version());
                standDown(choice.version(), catalogue.predecessor(siteId, choice.version()), candidates, broken);
                continue;
            }
            List<String> notes = notes(choice.version(), routed ? catalogue.pin(siteId) : Optional.empty(), broken);
            sessions.use(
                    "Staging a recording this long with " + choice.version().reference(),
                    choice.networks(),
                    new Need(size.heapBytes(), size.bufferBytes()),
                    models -> {
                        run(models, choice, source, notes, request, replies);
                        return choice;
                    });
            return;
        }
    }

    /** Puts the version that served before in the place of one that does not load. */
    private void standDown(
            Version version, Optional<Version> predecessor, List<Version> candidates, Set<Version> broken) {
        LOG.errorf("%s does not load, so another version stands in", version.reference());
        meters.counter("somnigraph.inference.load.failures", "model", version.reference())
                .increment();
        predecessor.ifPresent(earlier -> candidates.add(candidates.indexOf(version), earlier));
        candidates.removeAll(broken);
        if (candidates.isEmpty()) {
            throw new Refusal(Fault.UNAVAILABLE, "No model in service can be loaded");
        }
    }

    private void run(
            Function<Manifest, LoadedModel> models,
            Choice choice,
            RemoteFeatures source,
            List<String> notes,
            StageRequest request,
            Consumer<StageResponse> replies) {
        long started = System.nanoTime();
        Supplier<Staging> rest = choice.prepare(source, models);
        long prepared = System.nanoTime();
        Staging staging = rest.get();
        Map<String, Long> stepNanos = Map.of("features", prepared - started, "model", System.nanoTime() - prepared);

        StagedNight.Builder night =
                StageMessages.night(choice.version(), staging).addAllWarnings(notes);
        stepNanos.forEach((step, nanos) -> {
            night.putStepSeconds(step, nanos / 1e9);
            meters.timer(
                            "somnigraph.inference.step",
                            "step",
                            step,
                            "model",
                            choice.version().reference())
                    .record(nanos, TimeUnit.NANOSECONDS);
        });
        replies.accept(StageResponse.newBuilder().setNight(night).build());
        if (!request.getSkipExplanations()) {
            staging.explanations().forEach(explanation -> StageMessages.explain(explanation, replies));
        }
    }

    /** Whoever reads the scoring is told when it is not by the version that they would expect. */
    private static List<String> notes(Version used, Optional<Version> pin, Set<Version> broken) {
        List<String> notes = new ArrayList<>();
        broken.forEach(
                version -> notes.add(version.reference() + " failed to load, so " + used.reference() + " was used."));
        pin.filter(pinned -> !pinned.equals(used) && !broken.contains(pinned))
                .ifPresent(pinned -> notes.add("The site's pinned model " + pinned.reference()
                        + " does not fit this recording, so " + used.reference() + " was used."));
        return notes;
    }
}
