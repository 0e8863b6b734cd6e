package org.somnigraph.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.somnigraph.testkit.Program;

@ExtendWith(SharedCluster.class)
class NoLostStudyIT {
    private static final int UPLOADS_A_ROUND = 25;
    private static final int UPLOADS_BEFORE_THE_KILL = 10;

    private final Cluster cluster;
    private final Queue<String> accepted = new ConcurrentLinkedQueue<>();
    private final AtomicInteger turn = new AtomicInteger();
    private final AtomicInteger failedAttempts = new AtomicInteger();
    private final ExecutorService clients = Executors.newFixedThreadPool(8);

    NoLostStudyIT(Cluster cluster) {
        this.cluster = cluster;
    }

    @AfterEach
    void stopClients() {
        clients.shutdownNow();
    }

    @Test
    void everyAcceptedStudyIsStagedOnceThoughEveryProcessIsKilled() throws Exception {
        cluster.api(0).newSite("storm");

        uploadWhileKilling(cluster.ingest, cluster.study.get(0));
        uploadWhileKilling(cluster.features, cluster.inference.get(0));
        uploadWhile(() -> {
            int failedBefore = failedAttempts.get();
            cluster.killDatabase();
            await().atMost(Program.PATIENCE)
                    .until(() -> failedAttempts.get() > failedBefore || accepted.size() % UPLOADS_A_ROUND == 0);
            cluster.startDatabase();
        });
        uploadWhileKilling(cluster.inference.get(1), cluster.study.get(1));

        assertThat(Set.copyOf(accepted)).hasSize(100);
        assertThat(failedAttempts).as("uploads that met a dead process").hasPositiveValue();
        for (String id : accepted) {
            Api api = cluster.api(turn.incrementAndGet());
            api.awaitStaged(id);
            assertThat(api.get("studies/" + id + "/scorings").expect(200).json().findValuesAsText("kind"))
                    .containsExactly("MODEL");
        }
        assertThat(cluster.api(0).get("studies?site=storm").json().get("total").asInt())
                .isEqualTo(100);
        assertThat(cluster.recordingsOf("storm")).hasSize(100);
    }

    private void uploadWhileKilling(Replica... victims) throws Exception {
        uploadWhile(() -> {
            Stream.of(victims).forEach(victim -> victim.program().kill());
            Stream.of(victims).forEach(Replica::restart);
        });
    }

    private void uploadWhile(Runnable disaster) throws Exception {
        int before = accepted.size();
        List<Future<?>> uploads = IntStream.range(0, UPLOADS_A_ROUND)
                .<Future<?>>mapToObj(
                        number -> clients.submit(() -> accepted.add(uploadUntilAccepted(Nights.another()))))
                .toList();
        await().atMost(Program.PATIENCE)
                .pollInterval(Duration.ofMillis(5))
                .until(() -> accepted.size() >= before + UPLOADS_BEFORE_THE_KILL
                        || uploads.stream().allMatch(Future::isDone));
        disaster.run();
        for (Future<?> upload : uploads) {
            upload.get();
        }
        cluster.all().forEach(Replica::awaitReady);
    }

    /** As a client behind a load balancer would: the same file again, after a broken connection or a 5xx. */
    private String uploadUntilAccepted(byte[] night) {
        return await().atMost(Program.PATIENCE)
                .pollInSameThread()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofSeconds(2))
                .until(() -> attempt(night), Optional::isPresent)
                .orElseThrow();
    }

    private Optional<String> attempt(byte[] night) {
        try {
            Api.Answer answer = cluster.api(turn.incrementAndGet()).upload("studies?site=storm", night);
            if (answer.status() < 500) {
                return Optional.of(answer.expect(202).json().get("id").asText());
            }
        } catch (UncheckedIOException brokenConnection) {
            // Counted below, as a 5xx is.
        }
        failedAttempts.incrementAndGet();
        return Optional.empty();
    }
}
