package org.somnigraph.inference.registry;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.somnigraph.faults.Refusal;
import org.somnigraph.kit.cache.Chore;
import org.somnigraph.model.BundledModels;
import org.somnigraph.model.Manifest;
import org.somnigraph.model.ModelPackage;

/** Seeds the registry at the start, and from then on keeps this replica's sessions in step with it. */
@Singleton
final class Upkeep {
    private static final Logger LOG = Logger.getLogger(Upkeep.class);
    private static final String ACTOR = "somnigraph";
    private static final Duration PAUSE = Duration.ofSeconds(5);

    private final Ledger ledger;
    private final Shelf shelf;
    private final Sessions sessions;
    private @Nullable Chore chore;
    private volatile long followedRevision = -1;

    Upkeep(Ledger ledger, Shelf shelf, Sessions sessions) {
        this.ledger = ledger;
        this.shelf = shelf;
        this.sessions = sessions;
    }

    void start(@Observes StartupEvent event) {
        List<ModelPackage> bundled = new ArrayList<>(BundledModels.all());
        // Best first, as the first becomes the default of a new registry.
        bundled.sort(Comparator.comparingInt(model -> -model.manifest().priority()));
        bundled.forEach(this::seed);
        follow();
        chore = new Chore("follow-registry", PAUSE, this::follow);
    }

    void stop(@Observes ShutdownEvent event) {
        if (chore != null) {
            chore.close();
        }
    }

    /** An upgrade adds versions, but moves no route: what scores a lab's nights changes only when someone says so. */
    private void seed(ModelPackage model) {
        Manifest manifest = model.manifest();
        Optional<Version> existing = ledger.current().find(manifest.reference());
        if (existing.isPresent()) {
            if (!existing.get().manifest().sha256().equals(manifest.sha256())) {
                LOG.warnf("The registry's %s differs from the bundled one, and is kept", manifest.reference());
            } else if (!shelf.holds(existing.get())) {
                shelf.put(model);
            }
            return;
        }
        Shelf.Receipt receipt = shelf.put(model);
        ledger.change(ACTOR, change -> {
            Catalogue before = change.before();
            // Another replica may have been first.
            if (before.find(manifest.reference()).isEmpty()) {
                change.add(manifest, receipt, true);
                if (before.versionsOf(manifest.name()).isEmpty()) {
                    change.point(Routes.serving(manifest.name()), manifest.reference());
                }
                if (before.target(Routes.DEFAULT).isEmpty()) {
                    change.point(Routes.DEFAULT, manifest.reference());
                }
            }
        });
    }

    /** Requests do not wait for this; it only spares the first of them the loading. */
    private void follow() {
        Catalogue catalogue = ledger.current();
        if (catalogue.revision() == followedRevision) {
            return;
        }
        followedRevision = catalogue.revision();
        sessions.dropRetired(catalogue);
        for (Version version : catalogue.promoted()) {
            try {
                sessions.warmUp(version);
            } catch (Refusal e) {
                LOG.errorf(
                        "%s does not load: %s", version.reference(), e.fault().code());
            }
        }
    }
}
