package org.somnigraph.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.somnigraph.inference.RegistryCaller.faultOf;

import io.quarkus.runtime.StartupEvent;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import org.eclipse.microprofile.health.HealthCheckResponse.Status;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;
import org.somnigraph.inference.registry.Sessions;
import org.somnigraph.postgres.PostgresResource;

/** A trial that fails on demand stands in for a GPU. */
@QuarkusTest
@QuarkusTestResource(PostgresResource.class)
class DeviceWatchTest {
    @Inject
    Sessions sessions;

    private @Nullable Fault ofTrial;
    private final DeviceWatch watch = new DeviceWatch(() -> {
        if (ofTrial != null) {
            throw new Refusal(ofTrial, "CUDA failure 700");
        }
    });

    @Test
    void anErrorOfOneModelLeavesTheReplicaReady() {
        assertThat(outcomeOf(Fault.INTERNAL)).isEqualTo(Fault.INTERNAL);
        assertThat(health()).isEqualTo(Status.UP);
    }

    @Test
    void aFailedDeviceIsAnOutageUntilATrialPasses() {
        ofTrial = Fault.INVALID_MODEL_PACKAGE;

        assertThat(outcomeOf(Fault.INTERNAL)).isEqualTo(Fault.UNAVAILABLE);
        assertThat(watch.failure()).contains("CUDA failure 700");
        assertThat(health()).isEqualTo(Status.DOWN);
        assertThat(faultOf(() -> watch.get(() -> "not run"))).isEqualTo(Fault.UNAVAILABLE);

        ofTrial = null;
        watch.tryAgain();
        assertThat(watch.get(() -> "run")).isEqualTo("run");
        assertThat(health()).isEqualTo(Status.UP);
    }

    @Test
    void badInputIsNotPutDownToTheDevice() {
        ofTrial = Fault.INTERNAL;

        assertThat(outcomeOf(Fault.INVALID_REQUEST)).isEqualTo(Fault.INVALID_REQUEST);
        assertThat(health()).isEqualTo(Status.UP);
    }

    @Test
    void aReplicaWhoseDeviceFailsItsFirstTrialDoesNotStart() {
        ofTrial = Fault.INTERNAL;

        assertThat(faultOf(() -> watch.start(new StartupEvent()))).isEqualTo(Fault.INTERNAL);
    }

    private Status health() {
        return new DeviceHealth(sessions, watch).call().getStatus();
    }

    private Fault outcomeOf(Fault ofWork) {
        return faultOf(() -> watch.run(() -> {
            throw new Refusal(ofWork, "The work failed");
        }));
    }
}
