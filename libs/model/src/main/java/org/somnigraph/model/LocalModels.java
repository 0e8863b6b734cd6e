package org.somnigraph.model;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;

/** The models that a command line names, with no registry: bundled ones, packages on disk, or a committee of those. */
public final class LocalModels {
    private final List<ModelPackage> packages;
    private final @Nullable Committee committee;

    private LocalModels(List<ModelPackage> packages, @Nullable Committee committee) {
        this.packages = packages;
        this.committee = committee;
    }

    /**
     * @param choices each a bundled model's name or {@code name@version}, or the path of a package. None stands for
     *     every bundled model, and several for a committee, as does the path of a committee's zip
     */
    public static LocalModels named(List<String> choices) {
        return named(choices, null);
    }

    /** @param memory the bound on the trials of packages on disk; null for none */
    public static LocalModels named(List<String> choices, @Nullable ModelMemory memory) {
        if (choices.isEmpty()) {
            return new LocalModels(BundledModels.all(), null);
        }
        List<List<ModelPackage>> offers = new ArrayList<>();
        for (String choice : choices) {
            if (!isPath(choice)) {
                offers.add(BundledModels.named(choice));
                continue;
            }
            if (CommitteeArchive.isAt(Path.of(choice))) {
                return of(CommitteeArchive.read(Path.of(choice)), choices, memory);
            }
            ModelPackage own = ModelPackage.read(Path.of(choice));
            PackageCheck.verify(own, memory);
            offers.add(List.of(own));
        }
        return new LocalModels(
                offers.stream().flatMap(List::stream).toList(),
                offers.size() == 1
                        ? null
                        : Committee.of(
                                offers.stream().map(LocalModels::manifestsOf).toList()));
    }

    /** Whether these choices make a committee, which is known without reading any model. */
    public static boolean isCommittee(List<String> choices) {
        return choices.size() > 1
                || choices.stream().anyMatch(choice -> isPath(choice) && CommitteeArchive.isAt(Path.of(choice)));
    }

    private static LocalModels of(CommitteeArchive archive, List<String> choices, @Nullable ModelMemory memory) {
        if (choices.size() > 1) {
            throw new Refusal(
                    Fault.INVALID_REQUEST,
                    archive.manifest().reference() + " is a committee, and cannot be a member of another.");
        }
        archive.members().forEach(member -> PackageCheck.verify(member, memory));
        return new LocalModels(archive.members(), Committee.of(archive.manifest(), manifestsOf(archive.members())));
    }

    /** Whether a choice is a package on disk. A bundled model's name is never taken for a folder that has it. */
    public static boolean isPath(String choice) {
        return (choice.contains("/") || Files.exists(Path.of(choice)))
                && BundledModels.all().stream()
                        .noneMatch(model -> model.manifest().name().equals(choice));
    }

    private static List<Manifest> manifestsOf(List<ModelPackage> packages) {
        return packages.stream().map(ModelPackage::manifest).toList();
    }

    /** Empty when one model is to stage each night: the first of {@link #manifests()} that fits it. */
    public Optional<Committee> committee() {
        return Optional.ofNullable(committee);
    }

    /** Best first. */
    public List<Manifest> manifests() {
        return ModelChooser.ranked(manifestsOf(packages));
    }

    public ModelPackage packageOf(Manifest manifest) {
        return packages.stream()
                .filter(model -> model.manifest().reference().equals(manifest.reference())
                        && model.manifest().sha256().equals(manifest.sha256()))
                .findFirst()
                .orElseThrow();
    }
}
