package org.somnigraph.study.registry;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import org.somnigraph.proto.v1.ModelVersion;

record VersionView(
        String name,
        String version,
        String architecture,
        VersionState state,
        @JsonProperty("default") boolean networkDefault,
        List<String> aliases,
        boolean bundled,
        String sha256,
        long sizeBytes,
        Instant createdAt,
        String createdBy,
        @Schema(implementation = Object.class) @Nullable JsonNode metrics) {

    enum VersionState {
        SERVING,
        AVAILABLE,
        RETIRED
    }

    static VersionView of(ModelVersion version, JsonNode manifest) {
        VersionState unlessRetired =
                version.getAliasesList().contains("serving") ? VersionState.SERVING : VersionState.AVAILABLE;
        return new VersionView(
                version.getId().getName(),
                version.getId().getVersion(),
                version.getArchitecture(),
                version.getRetired() ? VersionState.RETIRED : unlessRetired,
                version.getNetworkDefault(),
                version.getAliasesList(),
                version.getBundled(),
                version.getSha256(),
                version.getSizeBytes(),
                Instant.ofEpochSecond(version.getRegisteredAt().getSeconds()),
                version.getRegisteredBy(),
                manifest.get("metrics"));
    }
}
