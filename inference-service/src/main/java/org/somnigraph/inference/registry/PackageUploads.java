package org.somnigraph.inference.registry;

import jakarta.inject.Singleton;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.somnigraph.blobs.Draft;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;
import org.somnigraph.model.CommitteeArchive;
import org.somnigraph.model.Manifest;
import org.somnigraph.model.ModelPackage;
import org.somnigraph.model.PackageOutline;
import org.somnigraph.proto.v1.ModelVersion;
import org.somnigraph.proto.v1.RegisterOptions;

/** Takes in packages. Each waits on disk until there is memory to check it. */
@Singleton
final class PackageUploads {
    private final PackageStore packages;
    private final Sessions sessions;
    private final RegistryChanges changes;

    PackageUploads(PackageStore packages, Sessions sessions, RegistryChanges changes) {
        this.packages = packages;
        this.sessions = sessions;
        this.changes = changes;
    }

    /** @param upload a zip, or an ONNX file if the options have its manifest */
    ModelVersion register(RegisterOptions options, InputStream upload) {
        try (Draft file = packages.scratch()) {
            receive(upload, file);
            if (CommitteeArchive.begins(open(file))) {
                throw new Refusal(
                        Fault.INVALID_MODEL_PACKAGE,
                        "This is a committee's zip. Upload each package in its folder members, and then make the"
                                + " committee of them");
            }
            long onnxBytes = options.hasManifestJson()
                    ? file.size()
                    : PackageOutline.of(open(file)).onnxBytes();
            return sessions.withRoomToCheck(onnxBytes, () -> {
                ModelPackage model = read(options, file);
                return Listings.version(
                        changes.register(model, options.getActor()),
                        model.manifest().reference());
            });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void receive(InputStream upload, Draft file) throws IOException {
        byte[] buffer = new byte[PackageStore.BUFFER_BYTES];
        for (int count = upload.read(buffer); count >= 0; count = upload.read(buffer)) {
            file.write(buffer, 0, count);
            if (file.size() > ModelPackage.MAX_BYTES) {
                throw new Refusal(
                        Fault.LIMIT_EXCEEDED,
                        "The package is larger than the " + (ModelPackage.MAX_BYTES >> 20)
                                + " MiB that inference-service can take");
            }
        }
    }

    private static ModelPackage read(RegisterOptions options, Draft file) {
        try (InputStream in = open(file)) {
            return options.hasManifestJson()
                    ? ModelPackage.of(
                            Manifest.parse(options.getManifestJson()), in.readAllBytes(), options.getCardMarkdown())
                    : ModelPackage.read(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static InputStream open(Draft file) {
        return new BufferedInputStream(file.content().stream(0), PackageStore.BUFFER_BYTES);
    }
}
