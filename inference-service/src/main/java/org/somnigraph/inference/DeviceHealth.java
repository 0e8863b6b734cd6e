package org.somnigraph.inference;

import jakarta.inject.Singleton;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;
import org.somnigraph.inference.registry.Sessions;

/** Shows in health which device the models run on, and why if it is not the one hoped for. */
@Readiness
@Singleton
final class DeviceHealth implements HealthCheck {
    private final Sessions sessions;

    DeviceHealth(Sessions sessions) {
        this.sessions = sessions;
    }

    @Override
    public HealthCheckResponse call() {
        var response = HealthCheckResponse.named("Inference device")
                .up()
                .withData("requested", sessions.requestedDevice().key())
                .withData("device", sessions.runtime().deviceInUse().key());
        sessions.runtime().fallbackReason().ifPresent(reason -> response.withData("fallback", reason));
        return response.build();
    }
}
