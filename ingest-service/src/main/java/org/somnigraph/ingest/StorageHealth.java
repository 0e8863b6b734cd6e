package org.somnigraph.ingest;

import jakarta.inject.Singleton;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;
import org.somnigraph.blobs.BlobStore;
import org.somnigraph.faults.Refusal;

/** A replica that cannot reach the store takes no calls. */
@Readiness
@Singleton
final class StorageHealth implements HealthCheck {
    private final BlobStore blobs;

    StorageHealth(Storage storage) {
        this.blobs = storage.blobs();
    }

    @Override
    public HealthCheckResponse call() {
        var response = HealthCheckResponse.named("Recording storage");
        try {
            blobs.probe();
            return response.up().build();
        } catch (Refusal e) {
            return response.down().withData("reason", e.getMessage()).build();
        }
    }
}
