package org.somnigraph.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.ByteArrayInputStream;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;
import org.somnigraph.testkit.HungryOnnx;

@EnabledOnOs(value = OS.LINUX, disabledReason = "The bound has been tried nowhere else")
class ModelMemoryTest {
    private static final int MIB = 1 << 20;
    private static final int WIDTH = 600;

    private final ModelMemory memory = new ModelMemory(100 * MIB, "the setting");
    private final ModelRuntime runtime = new ModelRuntime(Device.CPU, memory);

    @Test
    void aRunThatCanNeverFitIsRefusedWithItsCauseAndTheSetting() {
        try (LoadedModel model = runtime.load(hungry(4))) {
            Refusal refusal = catchThrowableOfType(Refusal.class, () -> run(model, 101));

            assertThat(refusal.fault()).isEqualTo(Fault.LIMIT_EXCEEDED);
            assertThat(refusal)
                    .hasMessage("Running hungry@1 on 101 epochs at once needs more than the 100 MiB that running"
                            + " models may take. Raise the setting.");
            assertThat(run(model, 90)).hasSize(90 * 5);
        }
    }

    @Test
    void aRunThatFitsAloneNeverFailsForOtherRunsOrLoads() throws ExecutionException, InterruptedException {
        List<LoadedModel> others = Collections.synchronizedList(new ArrayList<>());
        ExecutorService threads = Executors.newFixedThreadPool(4);
        try (LoadedModel model = runtime.load(hungry(4))) {
            List<Callable<Object>> work = new ArrayList<>();
            for (ModelPackage bundled : BundledModels.all()) {
                work.add(() -> run(model, 90));
                work.add(() -> run(model, 40));
                work.add(() -> others.add(runtime.load(bundled)));
                work.add(() -> others.add(runtime.load(hungry(16 * MIB))));
                work.add(() -> run(model, 90));
            }
            for (Future<Object> outcome : threads.invokeAll(work)) {
                assertThat(outcome.get()).isNotNull();
            }

            // More weights than the limit are loaded by now, which must not have lifted it.
            assertThat(catchThrowableOfType(Refusal.class, () -> run(model, 101)))
                    .hasMessageContaining("needs more than");
        } finally {
            threads.shutdown();
            others.forEach(LoadedModel::close);
        }
    }

    @Test
    void aFileThatCannotLoadWithinTheBoundIsRefused() {
        Refusal refusal = catchThrowableOfType(Refusal.class, () -> PackageCheck.verify(hungry(34 * MIB), memory));

        assertThat(refusal.fault()).isEqualTo(Fault.LIMIT_EXCEEDED);
        assertThat(refusal).hasMessageStartingWith("Loading hungry@1 needs more than the 100 MiB");
    }

    @Test
    void theBoundChangesNoBitOfAnyBundledModelsOutputs() {
        for (ModelPackage bundled : BundledModels.everyVersion()) {
            Map<String, FloatTensor> bounded = onNoise(runtime, bundled);

            onNoise(new ModelRuntime(Device.CPU), bundled)
                    .forEach((name, free) -> assertThat(bounded.get(name).values())
                            .as(bundled.manifest().reference())
                            .isEqualTo(free.values()));
        }
    }

    @Test
    void anOutlineTellsANetworksUnpackedSize() {
        ModelPackage model = hungry(MIB);

        assertThat(PackageOutline.of(new ByteArrayInputStream(model.toZip())))
                .isEqualTo(new PackageOutline(model.onnx().length, "A card"));
    }

    private static Map<String, FloatTensor> onNoise(ModelRuntime runtime, ModelPackage bundled) {
        int epochs = 40;
        float[] mask = new float[epochs * bundled.manifest().input().channels().size()];
        Arrays.fill(mask, 1);
        FloatBuffer features =
                FloatBuffer.allocate(mask.length * bundled.manifest().input().width());
        new Random(1).doubles(features.capacity()).forEach(value -> features.put((float) value));
        try (LoadedModel model = runtime.load(bundled)) {
            return Batches.runOne(model, epochs, features.flip(), mask);
        }
    }

    /** It takes 1 MiB an epoch. */
    private static ModelPackage hungry(int weightBytes) {
        HungryOnnx network = new HungryOnnx(WIDTH, weightBytes, MIB);
        byte[] onnx = network.toBytes();
        return ModelPackage.of(Manifest.parse(network.manifest("hungry", ModelPackage.sha256(onnx))), onnx, "A card");
    }

    private static float[] run(LoadedModel model, int epochs) {
        return model.run(Map.of(LoadedModel.FEATURES, new FloatTensor(new float[epochs * WIDTH], epochs, 1, WIDTH)))
                .get(LoadedModel.PROBABILITIES)
                .values();
    }
}
