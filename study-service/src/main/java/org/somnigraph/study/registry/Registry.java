package org.somnigraph.study.registry;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.grpc.MethodDescriptor;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;
import org.somnigraph.kit.rpc.Peer;
import org.somnigraph.kit.rpc.Peers;
import org.somnigraph.proto.v1.GetModelRequest;
import org.somnigraph.proto.v1.GetRoutingRequest;
import org.somnigraph.proto.v1.ListModelsRequest;
import org.somnigraph.proto.v1.ModelVersion;
import org.somnigraph.proto.v1.RegistryServiceGrpc;
import org.somnigraph.proto.v1.Routing;
import org.somnigraph.study.access.Access;
import org.somnigraph.study.access.Role;
import org.somnigraph.study.audit.Audit;

/** inference-service's registry, as the present caller may see it. */
@ApplicationScoped
class Registry {
    private final Peer inference;
    private final Access access;
    private final Audit audit;
    private final ObjectMapper json;

    Registry(Peers peers, Access access, Audit audit, ObjectMapper json) {
        this.inference = peers.inference();
        this.access = access;
        this.audit = audit;
        this.json = json;
    }

    record RegistryView(
            @JsonProperty("default") @Nullable String networkDefault,
            @Nullable String previousDefault,
            Map<String, String> pins,
            List<VersionView> items) {}

    record VersionDetail(
            @JsonUnwrapped VersionView version,
            @Schema(implementation = Object.class) JsonNode manifest,
            String card) {}

    RegistryView view() {
        Routing routing =
                inference.call(RegistryServiceGrpc.getGetRoutingMethod(), GetRoutingRequest.getDefaultInstance());
        Map<String, String> pins = new TreeMap<>();
        for (String site : access.caller().sitesWith(Role.READER)) {
            if (routing.containsSitePins(site)) {
                pins.put(site, ModelReferences.of(routing.getSitePinsOrThrow(site)));
            }
        }
        return new RegistryView(
                routing.hasNetworkDefault() ? ModelReferences.of(routing.getNetworkDefault()) : null,
                routing.hasPreviousDefault() ? ModelReferences.of(routing.getPreviousDefault()) : null,
                pins,
                inference
                        .call(RegistryServiceGrpc.getListModelsMethod(), ListModelsRequest.getDefaultInstance())
                        .getVersionsList()
                        .stream()
                        .map(version -> VersionView.of(version, manifestOf(version)))
                        .toList());
    }

    VersionDetail detail(String reference) {
        GetModelRequest request =
                GetModelRequest.newBuilder().setModel(reference).build();
        ModelVersion version = inference.call(RegistryServiceGrpc.getGetModelMethod(), request);
        JsonNode manifest = manifestOf(version);
        String card = inference
                .call(RegistryServiceGrpc.getGetModelCardMethod(), request)
                .getMarkdown();
        return new VersionDetail(VersionView.of(version, manifest), manifest, card);
    }

    /** Makes a change, records it for the site or else the network, and answers with the registry as it then is. */
    <Q> RegistryView change(
            MethodDescriptor<Q, ?> method, Q request, String action, @Nullable String site, @Nullable String detail) {
        inference.call(method, request);
        audit.by(access.actor(), action, site, null, detail);
        return view();
    }

    private JsonNode manifestOf(ModelVersion version) {
        try {
            return json.readTree(version.getManifestJson());
        } catch (JsonProcessingException damaged) {
            throw new Refusal(Fault.INTERNAL, "The registry holds a manifest that is not JSON", damaged);
        }
    }
}
