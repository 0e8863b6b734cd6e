package org.somnigraph.inference.registry;

import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import jakarta.inject.Singleton;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.somnigraph.model.Manifest;

@Entity
@Table(name = "model_version")
class VersionRow {
    @Id
    String reference;

    /** The revision that added it. */
    long revision;

    String manifest;

    @Column(name = "package_sha256")
    String packageSha256;

    long sizeBytes;
    boolean bundled;
    boolean retired;
    String registeredBy;
    Instant registeredAt;

    Version toVersion() {
        return new Version(
                Manifest.parse(manifest), packageSha256, sizeBytes, bundled, retired, registeredBy, registeredAt);
    }

    @Singleton
    static class Repository implements PanacheRepositoryBase<VersionRow, String> {}
}
