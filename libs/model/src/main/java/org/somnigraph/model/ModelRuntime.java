package org.somnigraph.model;

import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtLoggingLevel;
import ai.onnxruntime.OrtProvider;
import ai.onnxruntime.OrtSession.SessionOptions;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;
import org.somnigraph.features.recipe.BandRecipe;

/** ONNX Runtime on one device. */
public final class ModelRuntime {
    private static final int MAX_THREADS = 4;
    private static final String TRIAL_MODEL = "nightgraph";

    private final OrtEnvironment environment;
    private final @Nullable ModelMemory memory;
    private final Device device;
    private final @Nullable String fallbackReason;

    /** Refuses {@link Device#CUDA} when there is no working GPU. */
    public ModelRuntime(Device wanted) {
        this(wanted, null);
    }

    /** @param memory the bound within which its models load and run; null for none */
    public ModelRuntime(Device wanted, @Nullable ModelMemory memory) {
        this.memory = memory;
        environment = environment();
        fallbackReason = wanted == Device.CPU ? null : whyNoCuda();
        if (wanted == Device.CUDA && fallbackReason != null) {
            throw new Refusal(Fault.DEVICE_UNAVAILABLE, "The device is set to cuda, but " + fallbackReason + ".");
        }
        device = wanted == Device.CPU || fallbackReason != null ? Device.CPU : Device.CUDA;
    }

    static OrtEnvironment environment() {
        Telemetry.switchOff();
        return OrtEnvironment.getEnvironment(OrtLoggingLevel.ORT_LOGGING_LEVEL_FATAL);
    }

    /**
     * The GPU build lists CUDA even with no GPU present, and a session accepts it even where its kernels do not work: only
     * running a model tells.
     */
    private @Nullable String whyNoCuda() {
        if (!OrtEnvironment.getAvailableProviders().contains(OrtProvider.CUDA)) {
            return "this is not the GPU build";
        }
        try (SessionOptions options = new SessionOptions()) {
            options.addCUDA();
            trial(Device.CUDA);
            return null;
        } catch (OrtException | Refusal | UnsatisfiedLinkError e) {
            return "CUDA did not start (" + String.valueOf(e.getMessage()).strip() + ")";
        }
    }

    /** {@link Device#CUDA} or {@link Device#CPU}. */
    public Device deviceInUse() {
        return device;
    }

    /** Why {@link Device#AUTO} fell back to the CPU, if it did. */
    public Optional<String> fallbackReason() {
        return Optional.ofNullable(fallbackReason);
    }

    /** Loads and runs a bundled model on the device in use, and refuses unless it gives probabilities. */
    public void tryDevice() {
        trial(device);
    }

    private void trial(Device on) {
        try (LoadedModel model = load(BundledModels.named(TRIAL_MODEL).get(0), on)) {
            PackageCheck.trial(model);
        }
    }

    /** Opens a session, which stays warm until it is closed. A package from outside goes to {@link PackageCheck} first. */
    public LoadedModel load(ModelPackage model) {
        return load(model, device);
    }

    private LoadedModel load(ModelPackage model, Device on) {
        try (SessionOptions options = new SessionOptions()) {
            // A band model's operators are too small to share out; its nights run side by side instead.
            boolean small = model.manifest().input().recipe() instanceof BandRecipe;
            options.setIntraOpNumThreads(
                    small ? 1 : Math.min(MAX_THREADS, Runtime.getRuntime().availableProcessors()));
            options.addConfigEntry("session.intra_op.allow_spinning", "0");
            // Nights differ in length, so a planned arena would only keep the longest one's memory.
            options.setMemoryPatternOptimization(false);
            options.setCPUArenaAllocator(false);
            if (on == Device.CUDA) {
                options.addCUDA();
            }
            byte[] onnx = model.onnx();
            if (memory == null) {
                return new LoadedModel(model.manifest(), on, environment, environment.createSession(onnx, options));
            }
            return memory.load(
                    model.manifest(),
                    onnx.length,
                    options,
                    () -> new LoadedModel(
                            model.manifest(), on, environment, environment.createSession(onnx, options), memory));
        } catch (OrtException e) {
            throw new Refusal(Fault.INVALID_MODEL_PACKAGE, "ONNX Runtime cannot load the model: " + e.getMessage(), e);
        }
    }
}
