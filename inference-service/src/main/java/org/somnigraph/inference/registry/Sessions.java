package org.somnigraph.inference.registry;

import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.scheduler.Scheduled;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.logging.Logger;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;
import org.somnigraph.inference.memory.Admission;
import org.somnigraph.inference.memory.MemoryPlan;
import org.somnigraph.inference.memory.Need;
import org.somnigraph.kit.cache.WarmCache;
import org.somnigraph.model.Device;
import org.somnigraph.model.LoadedModel;
import org.somnigraph.model.Manifest;
import org.somnigraph.model.ModelMemory;
import org.somnigraph.model.ModelPackage;
import org.somnigraph.model.ModelRuntime;

/** The warm ONNX sessions, with the device and the memory that they run in. */
@Singleton
public final class Sessions {
    private static final Logger LOG = Logger.getLogger(Sessions.class);

    /** A network's file is in the heap in pieces and then whole while it is read. */
    private static final int COPIES_IN_HEAP = 2;

    private final PackageStore packages;
    private final Device requested;
    private final MemoryPlan plan;
    private final ModelMemory memory;
    private final ModelRuntime runtime;
    private final Admission admission;
    private final WarmCache<String, LoadedModel> warm;
    private final Map<LoadedModel, Long> sessionBytes = new ConcurrentHashMap<>();

    Sessions(
            PackageStore packages,
            MeterRegistry meters,
            @ConfigProperty(name = "somnigraph.inference.device", defaultValue = "auto") String device,
            @ConfigProperty(name = "somnigraph.inference.warm-models", defaultValue = "16") int warmModels,
            @ConfigProperty(name = "somnigraph.inference.memory-mib") OptionalLong memoryMib) {
        this.packages = packages;
        requested = Device.ofKey(device);
        plan = MemoryPlan.of(ModelMemory.machineBytes(), Runtime.getRuntime().maxMemory(), memoryMib);
        memory = new ModelMemory(plan.runBytes(), MemoryPlan.LIMIT);
        runtime = new ModelRuntime(requested, memory);
        admission = new Admission(plan, this::unloadIdle, this::collect);
        warm = new WarmCache<>(warmModels, this::unload);
        meters.gauge("somnigraph.inference.warm.models", warm, WarmCache::size);
        meters.gauge("somnigraph.inference.waiting", admission, Admission::waiting);
        LOG.infof(
                "Models have %d MiB, and run on the %s%s",
                (plan.heldBytes() + plan.runBytes()) >> 20,
                runtime.deviceInUse().key(),
                runtime.fallbackReason().map(reason -> ", because " + reason).orElse(""));
    }

    /**
     * Waits until there is memory for some networks and for work with them, and then does it. Their sessions stay open
     * until it ends, even if a version is retired meanwhile.
     *
     * @param what begins the sentence that refuses work which could never fit
     * @param own what the work needs beside the sessions
     * @param work is given the session of each network, and must not come here again
     */
    public <T> T use(String what, List<Version> networks, Need own, Function<Function<Manifest, LoadedModel>, T> work) {
        long heapBytes = own.heapBytes();
        Map<String, Long> sessions = new HashMap<>();
        for (Version network : networks) {
            long onnxBytes = packages.onnxBytes(network);
            // Whether it will have to be loaded is not known until its turn has come.
            heapBytes = Math.max(heapBytes, COPIES_IN_HEAP * onnxBytes);
            sessions.put(network.reference(), ModelMemory.sessionBytes(onnxBytes));
        }
        return admission.admit(what, new Need(heapBytes, own.bufferBytes(), sessions), () -> {
            Map<String, WarmCache.Lease<LoadedModel>> leases = new HashMap<>();
            try {
                for (Version network : networks) {
                    leases.computeIfAbsent(network.reference(), key -> warm.lease(key, () -> load(network)));
                }
                return work.apply(network ->
                        Objects.requireNonNull(leases.get(network.reference())).value());
            } finally {
                leases.values().forEach(WarmCache.Lease::close);
            }
        });
    }

    /** Waits until there is memory to read and try a package that is not registered. */
    <T> T withRoomToCheck(long onnxBytes, Supplier<T> work) {
        Map<String, Long> session = Map.of(UUID.randomUUID().toString(), ModelMemory.sessionBytes(onnxBytes));
        return admission.admit("Checking the package", new Need(COPIES_IN_HEAP * onnxBytes, 0, session), work);
    }

    /** A registered package has loaded before, so a failure now is this replica's. */
    private LoadedModel load(Version version) {
        ModelPackage model = packages.read(version);
        try {
            LoadedModel loaded = runtime.load(model);
            sessionBytes.put(loaded, ModelMemory.sessionBytes(model.onnx().length));
            return loaded;
        } catch (Refusal refusal) {
            Fault fault = refusal.fault() == Fault.LIMIT_EXCEEDED ? refusal.fault() : Fault.INTERNAL;
            throw new Refusal(fault, version.reference() + " failed to load. " + refusal.getMessage(), refusal);
        }
    }

    private void unload(LoadedModel model) {
        model.close();
        sessionBytes.remove(model);
    }

    /** Unloads the models that were used longest ago, until the rest fit beside the admitted work. */
    private void unloadIdle(Need admitted) {
        Map<String, Long> idle = new HashMap<>();
        sessionBytes.forEach((model, bytes) -> idle.put(model.manifest().reference(), bytes));
        idle.keySet().removeAll(admitted.sessionBytes().keySet());
        long room = plan.heldBytes() - admitted.nativeBytes();
        warm.drop(reference ->
                idle.values().stream().mapToLong(Long::longValue).sum() > room && idle.remove(reference) != null);
    }

    /** Java 17 frees a direct buffer or a mapped file only in a collection, which a roomy heap may put off for long. */
    private void collect() {
        System.gc();
        memory.release();
    }

    /** What a large run took would otherwise stay resident. */
    @Scheduled(every = "30s", delayed = "30s", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    void release() {
        memory.release();
    }

    MemoryPlan plan() {
        return plan;
    }

    ModelMemory memory() {
        return memory;
    }

    public Device requestedDevice() {
        return requested;
    }

    public ModelRuntime runtime() {
        return runtime;
    }

    /** Refuses a version that does not load, and a committee with such a member. */
    public void warmUp(Version version) {
        use("Loading " + version.reference(), version.runs(), Need.NONE, models -> version);
    }

    void dropRetired(Catalogue catalogue) {
        warm.drop(reference -> catalogue.find(reference).map(Version::retired).orElse(false));
    }

    @PreDestroy
    void close() {
        warm.drop(reference -> true);
    }
}
