package org.somnigraph.inference;

import jakarta.inject.Singleton;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Liveness;
import org.eclipse.microprofile.health.Readiness;
import org.somnigraph.inference.registry.Sessions;

/**
 * Shows in health which device the models run on, and why if it is not the one hoped for. A device that has failed
 * makes the replica unready, and not live either, since most CUDA errors last until the process is restarted.
 */
@Readiness
@Liveness
@Singleton
final class DeviceHealth implements HealthCheck {
    private final Sessions sessions;
    private final DeviceWatch watch;

    DeviceHealth(Sessions sessions, DeviceWatch watch) {
        this.sessions = sessions;
        this.watch = watch;
    }

    @Override
    public HealthCheckResponse call() {
        var response = HealthCheckResponse.named("Inference device")
                .status(watch.failure().isEmpty())
                .withData("requested", sessions.requestedDevice().key())
                .withData("device", sessions.runtime().deviceInUse().key());
        sessions.runtime().fallbackReason().ifPresent(reason -> response.withData("fallback", reason));
        watch.failure().ifPresent(reason -> response.withData("failure", reason));
        return response.build();
    }
}
