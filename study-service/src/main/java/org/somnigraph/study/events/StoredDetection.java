package org.somnigraph.study.events;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.hibernate.annotations.Immutable;
import org.somnigraph.study.peers.DetectedNight;
import org.somnigraph.study.studies.Study;

/** It never changes and stays as long as its study, since a signature may rest on it. */
@Entity
@Immutable
@Table(name = "detection")
class StoredDetection extends PanacheEntityBase {
    @Id
    private UUID id;

    private UUID studyId;
    private String siteId;
    private String picks;
    private byte[] found;

    StoredDetection() {}

    StoredDetection(Study study, String picks, DetectedNight night) {
        this.id = UUID.randomUUID();
        this.studyId = study.id();
        this.siteId = study.site();
        this.picks = picks;
        this.found = night.toBytes();
    }

    static Optional<StoredDetection> of(UUID study, String picks) {
        return StoredDetection.<StoredDetection>find("studyId = ?1 and picks = ?2", study, picks)
                .singleResultOptional();
    }

    Findings findings() {
        return new Findings(id, DetectedNight.parse(found).detection(), List.of());
    }
}
