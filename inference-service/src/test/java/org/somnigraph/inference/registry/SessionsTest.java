package org.somnigraph.inference.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;
import org.somnigraph.inference.RegistryCaller;
import org.somnigraph.inference.memory.Need;
import org.somnigraph.model.LoadedModel;
import org.somnigraph.model.Manifest;
import org.somnigraph.model.ModelPackage;
import org.somnigraph.postgres.PostgresResource;

@QuarkusTest
@QuarkusTestResource(PostgresResource.class)
class SessionsTest {
    @Inject
    RegistryTables tables;

    @Inject
    PackageStore packages;

    @Inject
    Sessions sessions;

    /** A file that ONNX Runtime refuses stands in for a lack of memory, which cannot be had to order. */
    @Test
    void aRegisteredVersionThatFailsToLoadIsThePlatformsFaultAndWorthRepeating() {
        byte[] onnx = {1, 2, 3};
        Manifest sound = RegistryCaller.copy(RegistryCaller.newName(), "1").manifest();
        Manifest manifest = Manifest.parse(sound.toJson().replace(sound.sha256(), ModelPackage.sha256(onnx)));
        PackageStore.Receipt receipt = packages.put(ModelPackage.of(manifest, onnx, "A card"));
        Version version = tables.change("test", change -> change.add(manifest, receipt, false))
                .resolve(manifest.reference());

        Refusal refusal = catchThrowableOfType(Refusal.class, () -> sessions.warmUp(version));

        assertThat(refusal.fault()).isEqualTo(Fault.INTERNAL).matches(Fault::isTransient);
    }

    @Test
    void idleModelsAreUnloadedWhenWorkNeedsTheirRoom() {
        Version version = tables.current().resolve("nightgraph");
        LoadedModel first = sessionOf(version);
        assertThat(sessionOf(version)).isSameAs(first);

        sessions.use("Filling the room", List.of(), new Need(0, sessions.plan().heldBytes()), models -> 0);

        assertThat(sessionOf(version)).isNotSameAs(first);
    }

    private LoadedModel sessionOf(Version version) {
        return sessions.use(
                "Loading",
                List.of(version),
                Need.NONE,
                models -> models.apply(version.content().networks().get(0)));
    }
}
