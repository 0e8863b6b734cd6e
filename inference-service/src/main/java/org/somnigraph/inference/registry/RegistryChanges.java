package org.somnigraph.inference.registry;

import jakarta.inject.Singleton;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.somnigraph.blobs.Sha256;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;
import org.somnigraph.model.CommitteeManifest;
import org.somnigraph.model.Manifest;
import org.somnigraph.model.ModelPackage;
import org.somnigraph.model.ModelSelector;
import org.somnigraph.model.PackageCheck;
import org.somnigraph.proto.v1.ModelId;

/**
 * What administrators can do to the registry. No route is ever pointed at a version that has not loaded. Packages are
 * stored and loaded before the registry's lock is taken, and what may have changed meanwhile is checked under it.
 */
@Singleton
final class RegistryChanges {
    /** Versions start with a digit, so an alias can never be taken for one. */
    private static final Pattern ALIAS = Pattern.compile("[a-z][a-z0-9-]{0,39}");

    private final RegistryTables tables;
    private final PackageStore packages;
    private final Sessions sessions;

    RegistryChanges(RegistryTables tables, PackageStore packages, Sessions sessions) {
        this.tables = tables;
        this.packages = packages;
        this.sessions = sessions;
    }

    Catalogue register(ModelPackage model, String actor) {
        PackageCheck.verify(model, sessions.memory());
        Manifest manifest = model.manifest();
        Content content = new Content.Network(manifest);
        // Stored again even when it is known, which mends a package that the store has lost.
        PackageStore.Receipt receipt = packages.put(model, zip -> isNew(tables.current(), content, zip.sha256()));
        return tables.change(actor, change -> {
            if (isNew(change.before(), content, receipt.sha256())) {
                change.add(content, receipt, false);
            }
        });
    }

    /** Its members are looked up under the lock, so none can be retired between the check and the write. */
    Catalogue createCommittee(ModelId id, List<String> selectors, String description, String actor) {
        return tables.change(actor, change -> {
            List<Version> members = selectors.stream()
                    .map(selector -> asMember(change.before().resolve(selector)))
                    .toList();
            CommitteeManifest manifest = new CommitteeManifest(
                    id.getName(),
                    id.getVersion(),
                    description,
                    members.stream()
                            .map(member -> new CommitteeManifest.Member(
                                    member.reference(), member.content().sha256()))
                            .toList());
            Content content = new Content.Members(manifest, members);
            String sha256 = Sha256.hex(manifest.toJson().getBytes(StandardCharsets.UTF_8));
            if (isNew(change.before(), content, sha256)) {
                long sizeBytes = members.stream().mapToLong(Version::sizeBytes).sum();
                change.add(content, new PackageStore.Receipt(sha256, sizeBytes), false);
            }
        });
    }

    /** Within a committee of committees, the members' weights would no longer be equal. */
    private static Version asMember(Version version) {
        if (version.isCommittee()) {
            throw new Refusal(
                    Fault.INVALID_REQUEST,
                    version.reference() + " is a committee, and cannot be a member of another. Name its members: "
                            + references(version.members()));
        }
        return version.inUse();
    }

    Catalogue promote(String selector, String siteId, String actor) {
        return route(
                selector,
                actor,
                version -> siteId.isEmpty()
                        ? List.of(Routes.DEFAULT, Routes.serving(version.name()))
                        : List.of(Routes.of(siteId)));
    }

    Catalogue rollBack(String siteId, OptionalLong seenRevision, String actor) {
        String route = Routes.of(siteId);
        List<String> loaded = tables.restoredBy(route, seenRevision).stream()
                .map(reference -> loaded(tables.current().resolve(reference)).reference())
                .toList();
        return tables.change(
                actor,
                change -> change.undo(route, seenRevision, restored -> {
                    if (!loaded.contains(restored.inUse().reference())) {
                        throw RouteHistory.changedMeanwhile();
                    }
                }));
    }

    Catalogue unpin(String siteId, String actor) {
        if (siteId.isEmpty()) {
            throw new Refusal(Fault.INVALID_REQUEST, "Name the site to unpin");
        }
        return tables.change(actor, change -> change.point(Routes.of(siteId), null));
    }

    Catalogue setAlias(String alias, String selector, String actor) {
        if (!ALIAS.matcher(alias).matches()) {
            throw new Refusal(
                    Fault.INVALID_REQUEST,
                    "An alias starts with a letter and holds at most 40 lower-case letters, digits and hyphens");
        }
        return route(selector, actor, version -> List.of(Routes.alias(version.name(), alias)));
    }

    Catalogue removeAlias(String alias, String name, String actor) {
        return tables.change(actor, change -> {
            String route = Routes.alias(ModelSelector.parse(name).name(), alias);
            if (change.before().target(route).isEmpty()) {
                throw new Refusal(Fault.NOT_FOUND, name + " has no alias \"" + alias + "\"");
            }
            change.point(route, null);
        });
    }

    Catalogue setRetired(Version version, boolean retired, String actor) {
        return tables.change(actor, change -> {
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
            requireMembersInUse(change.before(), version, retired);
            change.setRetired(version, retired);
        });
    }

    /** A committee that is not retired has no retired member, so it can always be promoted or rolled back to. */
    private static void requireMembersInUse(Catalogue catalogue, Version version, boolean retiring) {
        List<Version> committees = catalogue.committeesWith(version);
        if (retiring && !committees.isEmpty()) {
            throw new Refusal(
                    Fault.CONFLICT,
                    version.reference() + " is a member of " + references(committees) + ". Retire "
                            + (committees.size() == 1 ? "that committee" : "those committees") + " first");
        }
        if (!retiring) {
            catalogue.resolve(version.reference()).members().forEach(Version::inUse);
        }
    }

    private static String references(List<Version> versions) {
        return versions.stream().map(Version::reference).collect(Collectors.joining(", "));
    }

    /** Points the routes at the version that the selector names. */
    private Catalogue route(String selector, String actor, Function<Version, List<String>> routes) {
        String reference = loaded(tables.current().resolve(selector)).reference();
        return tables.change(actor, change -> {
            Version version = change.before().resolve(reference).inUse();
            routes.apply(version).forEach(route -> change.point(route, reference));
        });
    }

    /** False when the same content is there already. Other content, or a name of the other kind, is refused. */
    private static boolean isNew(Catalogue catalogue, Content content, String packageSha256) {
        String reference = content.name() + "@" + content.version();
        Optional<Version> existing = catalogue.find(reference);
        if (existing.isPresent() && !existing.get().packageSha256().equals(packageSha256)) {
            throw new Refusal(
                    Fault.ALREADY_EXISTS,
                    reference + " is registered with other content, and versions never change."
                            + " Give this one a new version");
        }
        // A client that sends tensors to a bare name must never find a committee behind it.
        boolean committee = content instanceof Content.Members;
        if (existing.isEmpty()
                && catalogue.versionsOf(content.name()).stream().anyMatch(other -> other.isCommittee() != committee)) {
            throw new Refusal(
                    Fault.ALREADY_EXISTS,
                    content.name() + " is the name of a " + (committee ? "network" : "committee")
                            + ". Give this one another name");
        }
        return existing.isEmpty();
    }

    private Version loaded(Version version) {
        sessions.warmUp(version.inUse());
        return version;
    }
}
