package org.somnigraph.inference.registry;

import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.somnigraph.blobs.Sha256;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;
import org.somnigraph.model.Manifest;
import org.somnigraph.model.ModelPackage;
import org.somnigraph.model.PackageCheck;

/** What administrators can do to the registry. No route is ever pointed at a version that has not loaded. */
@Singleton
final class Registry {
    /** Versions start with a digit, so an alias can never be taken for one. */
    private static final Pattern ALIAS = Pattern.compile("[a-z][a-z0-9-]{0,39}");

    private final Ledger ledger;
    private final Shelf shelf;
    private final Sessions sessions;

    Registry(Ledger ledger, Shelf shelf, Sessions sessions) {
        this.ledger = ledger;
        this.shelf = shelf;
        this.sessions = sessions;
    }

    Catalogue register(ModelPackage model, String actor) {
        PackageCheck.verify(model);
        Manifest manifest = model.manifest();
        return ledger.change(actor, change -> {
            Optional<Version> existing = change.before().find(manifest.reference());
            if (existing.isPresent() && !existing.get().packageSha256().equals(Sha256.hex(model.toZip()))) {
                throw new Refusal(
                        Fault.ALREADY_EXISTS,
                        manifest.reference() + " is registered with other content, and versions never change."
                                + " Give this one a new version");
            }
            // Stored again even when it is known, which mends a package that the store has lost.
            Shelf.Receipt receipt = shelf.put(model);
            if (existing.isEmpty()) {
                change.add(manifest, receipt, false);
            }
        });
    }

    Catalogue promote(String selector, String siteId, String actor) {
        return ledger.change(actor, change -> {
            Version version = loaded(change.before().resolve(selector));
            change.point(Routes.of(siteId), version.reference());
            if (siteId.isEmpty()) {
                change.point(Routes.serving(version.name()), version.reference());
            }
        });
    }

    Catalogue rollBack(String siteId, String actor) {
        return ledger.change(actor, change -> {
            if (!change.undo(Routes.of(siteId), this::loaded)) {
                throw new Refusal(Fault.CONFLICT, "There is no promotion to roll back");
            }
        });
    }

    Catalogue unpin(String siteId, String actor) {
        if (siteId.isEmpty()) {
            throw new Refusal(Fault.INVALID_REQUEST, "Name the site to unpin");
        }
        return ledger.change(actor, change -> change.point(Routes.of(siteId), null));
    }

    Catalogue setAlias(String alias, String selector, String actor) {
        if (!ALIAS.matcher(alias).matches()) {
            throw new Refusal(
                    Fault.INVALID_REQUEST,
                    "An alias starts with a letter and holds at most 40 lower-case letters, digits and hyphens");
        }
        return ledger.change(actor, change -> {
            Version version = loaded(change.before().resolve(selector));
            change.point(Routes.alias(version.name(), alias), version.reference());
        });
    }

    Catalogue removeAlias(String alias, String name, String actor) {
        return ledger.change(actor, change -> {
            String route = Routes.alias(name, alias);
            if (change.before().target(route).isEmpty()) {
                throw new Refusal(Fault.NOT_FOUND, name + " has no alias \"" + alias + "\"");
            }
            change.point(route, null);
        });
    }

    Catalogue setRetired(Version version, boolean retired, String actor) {
        return ledger.change(actor, change -> {
            for (String route : retired ? change.before().routesTo(version) : List.<String>of()) {
                if (route.equals(Routes.DEFAULT)) {
                    throw new Refusal(
                            Fault.CONFLICT,
                            version.reference() + " is the network default. Promote another version first");
                }
                if (route.startsWith(Routes.SITE_PREFIX)) {
                    throw new Refusal(
                            Fault.CONFLICT, "A site is pinned to " + version.reference() + ". Unpin it first");
                }
                change.point(route, null);
            }
            change.setRetired(version, retired);
        });
    }

    private Version loaded(Version version) {
        sessions.warmUp(version.inUse());
        return version;
    }
}
