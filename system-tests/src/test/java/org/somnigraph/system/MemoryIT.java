package org.somnigraph.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.somnigraph.model.Manifest;
import org.somnigraph.model.ModelPackage;
import org.somnigraph.proto.v1.CreateCommitteeRequest;
import org.somnigraph.proto.v1.ModelId;
import org.somnigraph.sample.SyntheticNight;
import org.somnigraph.testkit.HungryOnnx;

/** inference-service's resident size under the largest requests, against its pod's limit. */
@EnabledOnOs(value = OS.LINUX, disabledReason = "It reads /proc")
class MemoryIT {
    private static final int MIB = 1 << 20;
    private static final int WIDTH = 3000;

    /** For what the kernel charges a pod beside its resident pages. */
    private static final long HEADROOM_MIB = 100;

    private static final String TOO_LARGE = "OUT_OF_RANGE";

    @TempDir
    Path folder;

    private int seed;

    @Test
    void theLargestTensorsWaitOrAreRefused() throws ExecutionException, InterruptedException, IOException {
        try (InferencePod pod = new InferencePod(folder, false)) {
            // For a request's 2,900 epochs, the one takes 500 MiB and the other 2.8 GiB.
            assertThat(upload(pod, "fitting", new HungryOnnx(WIDTH, 4, 180_000)).call())
                    .isEqualTo("201");
            assertThat(upload(pod, "greedy", new HungryOnnx(WIDTH, 4, MIB)).call())
                    .isEqualTo("201");
            List<Callable<String>> requests = new ArrayList<>(Collections.nCopies(8, pod.largestRequest("fitting@1")));
            requests.add(pod.largestRequest("greedy@1"));

            List<String> outcomes = together(pod, "The largest tensors", requests);

            assertThat(outcomes.subList(0, 8)).containsOnly("ok");
            assertThat(outcomes.get(8)).isEqualTo(TOO_LARGE);
        }
    }

    @Test
    @EnabledIfSystemProperty(
            named = "somnigraph.heavy",
            matches = "true",
            disabledReason = "Run with -Dsomnigraph.heavy")
    void noMixPassesTheLimitAndNothingThatFitsFails() throws ExecutionException, InterruptedException, IOException {
        try (InferencePod pod = new InferencePod(folder, true)) {
            // Eight hours take the first nine tenths of what runs may have, and the second three times all of it.
            List<Upload> models = List.of(
                    upload(pod, "whole-nights", new HungryOnnx(WIDTH, 44 * MIB, 540_000)),
                    upload(pod, "greedy", new HungryOnnx(WIDTH, 4, 2 * MIB)),
                    upload(pod, "fitting", new HungryOnnx(WIDTH, 4, 180_000)),
                    upload(pod, "too-large", new HungryOnnx(WIDTH, 140 * MIB, 4)));
            assertThat(together(pod, "Packages", models)).containsExactly("201", "201", "201", "413");
            pod.client
                    .registry()
                    .createCommittee(CreateCommitteeRequest.newBuilder()
                            .setId(ModelId.newBuilder().setName("panel").setVersion("1"))
                            .addAllMembers(List.of("whole-nights@1", "nightgraph", "bstt", "hybridatt"))
                            .build());
            List<Callable<String>> bundled = Stream.of("nightgraph", "productgraphsleepnet", "bstt", "hybridatt")
                    .map(pod::largestRequest)
                    .toList();
            List<String> alone = together(pod, "Four of the largest tensors", bundled);
            assertThat(alone).isSubsetOf("ok", TOO_LARGE);

            for (int round = 0; round < 3; round++) {
                List<Callable<String>> fitting = new ArrayList<>();
                for (String model : List.of("whole-nights@1", "panel@1", "whole-nights@1", "panel@1", "nightgraph")) {
                    fitting.add(night(pod, model, 8));
                }
                fitting.add(night(pod, round == 0 ? "nightgraph" : "bstt", 168));
                for (int copy = 0; copy < 3; copy++) {
                    fitting.add(upload(pod, "large-" + round + "-" + copy, new HungryOnnx(WIDTH, 125 * MIB, 4)));
                }
                if (round > 0) {
                    fitting.add(pod.largestRequest("large-0-0@1"));
                    fitting.add(night(pod, "large-0-1@1", 8));
                }
                fitting.addAll(Collections.nCopies(12, pod.largestRequest("fitting@1")));
                List<Callable<String>> all = new ArrayList<>(List.of(night(pod, "greedy@1", 8)));
                all.addAll(fitting);
                all.addAll(bundled);

                List<String> outcomes = together(pod, "All at once", all);

                assertThat(outcomes.get(0)).contains("FAILED", "greedy@1 on 960 epochs", "MEMORY_MIB");
                assertThat(outcomes.subList(1, 1 + fitting.size())).containsOnly("STAGED", "201", "ok");
                assertThat(outcomes.subList(1 + fitting.size(), all.size())).isEqualTo(alone);
            }
        }
    }

    private record Upload(Api api, Path zip) implements Callable<String> {
        @Override
        public String call() throws IOException {
            return Integer.toString(
                    api.upload("models", BodyPublishers.ofFile(zip)).status());
        }
    }

    /** The first of a series has weights that hardly zip. The rest are spared the time that takes. */
    private Upload upload(InferencePod pod, String name, HungryOnnx network) throws IOException {
        byte[] onnx = name.endsWith("-0") ? network.toNoisyBytes() : network.toBytes();
        Path zip = folder.resolve(name + ".zip");
        ModelPackage.of(Manifest.parse(network.manifest(name, ModelPackage.sha256(onnx))), onnx, "")
                .writeZip(Files.newOutputStream(zip));
        return new Upload(pod.api, zip);
    }

    /** Gives the study's status, with all of the study unless it is staged. */
    private Callable<String> night(InferencePod pod, String model, int hours) throws IOException {
        Path night = folder.resolve(++seed + ".edf");
        SyntheticNight.DEFAULT
                .withSeed(seed)
                .withHours(hours)
                .withRateHz(100)
                .withSignals(4)
                .writeRecording(night);
        return () -> {
            JsonNode accepted = pod.api
                    .upload("studies?model=" + model, BodyPublishers.ofFile(night))
                    .expect(202)
                    .json();
            Files.delete(night);
            JsonNode study = pod.api.awaitSettled(accepted.get("id").asText());
            return study.get("status").asText().equals("STAGED") ? "STAGED" : study.toString();
        };
    }

    private static List<String> together(InferencePod pod, String mix, List<? extends Callable<String>> requests)
            throws ExecutionException, InterruptedException, IOException {
        ExecutorService callers = Executors.newCachedThreadPool();
        List<Future<String>> answers = callers.invokeAll(requests);
        callers.shutdown();
        long peakMib = pod.peakMib();
        System.out.println(mix + ": at most " + peakMib + " MiB resident so far");
        assertThat(peakMib).as(mix).isLessThan(InferencePod.LIMIT_MIB - HEADROOM_MIB);
        List<String> outcomes = new ArrayList<>();
        for (Future<String> answer : answers) {
            outcomes.add(answer.get());
        }
        return outcomes;
    }
}
