package org.somnigraph.inference.registry;

import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.eclipse.microprofile.config.Config;
import org.somnigraph.blobs.BlobStore;
import org.somnigraph.blobs.BlobStores;
import org.somnigraph.blobs.Draft;
import org.somnigraph.blobs.Sha256;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;
import org.somnigraph.model.CommitteeArchive;
import org.somnigraph.model.ModelPackage;
import org.somnigraph.model.PackageOutline;

/** The zipped packages in the blob store, each under its checksum. */
@Singleton
final class PackageStore {
    record Receipt(String sha256, long sizeBytes) {}

    static final int BUFFER_BYTES = 1 << 16;

    private final BlobStore blobs;
    private final Map<String, Long> onnxBytesByChecksum = new ConcurrentHashMap<>();

    PackageStore(Config config) {
        blobs = BlobStores.open("registry", name -> config.getOptionalValue(name, String.class));
    }

    Receipt put(ModelPackage model) {
        return put(model, receipt -> {});
    }

    /** @param check may refuse the zip before it is stored */
    Receipt put(ModelPackage model, Consumer<Receipt> check) {
        try (Draft draft = blobs.draft()) {
            model.writeZip(new BufferedOutputStream(draft, BUFFER_BYTES) {
                @Override
                public void close() throws IOException {
                    flush();
                }
            });
            Receipt receipt = new Receipt(draft.finish(), draft.size());
            check.accept(receipt);
            draft.commit(key(receipt.sha256()));
            return receipt;
        }
    }

    /** Room on disk, which goes when it is closed. */
    Draft scratch() {
        return blobs.draft().unhashed();
    }

    boolean holds(Version version) {
        return blobs.contains(key(version.packageSha256()));
    }

    String card(Version version) {
        return version.content() instanceof Content.Members committee
                ? committee.manifest().card()
                : PackageOutline.of(verified(version)).card();
    }

    /** What a version is downloaded as. */
    InputStream download(Version version) {
        return version.content() instanceof Content.Members committee ? archive(committee) : zip(version);
    }

    /** Members may be large, so the zip is put together in a scratch file, which goes when the stream is closed. */
    private InputStream archive(Content.Members committee) {
        Map<String, Version> members =
                committee.members().stream().collect(Collectors.toMap(Version::reference, member -> member));
        try {
            Path scratch = Files.createTempFile("somnigraph-committee", ".zip");
            try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(scratch))) {
                CommitteeArchive.write(
                        committee.manifest(), member -> zip(Objects.requireNonNull(members.get(member))), out);
            } catch (IOException | RuntimeException e) {
                Files.delete(scratch);
                throw e;
            }
            return Files.newInputStream(scratch, StandardOpenOption.DELETE_ON_CLOSE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private InputStream zip(Version version) {
        return blobs
                .open(key(version.packageSha256()))
                .orElseThrow(() -> damaged(version, "is missing from the blob store"))
                .stream(0);
    }

    /** The size of a network's file once it is unpacked. */
    long onnxBytes(Version version) {
        Long bytes = onnxBytesByChecksum.get(version.packageSha256());
        if (bytes == null) {
            bytes = PackageOutline.of(verified(version)).onnxBytes();
            onnxBytesByChecksum.put(version.packageSha256(), bytes);
        }
        return bytes;
    }

    ModelPackage read(Version version) {
        return ModelPackage.read(verified(version));
    }

    /** The zip is read twice, so that it need not be kept in memory. */
    private InputStream verified(Version version) {
        if (!checksum(version).equals(version.packageSha256())) {
            throw damaged(version, "in the blob store no longer matches its checksum");
        }
        return new BufferedInputStream(zip(version), BUFFER_BYTES);
    }

    private String checksum(Version version) {
        try (InputStream in = zip(version)) {
            return Sha256.hex(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @PreDestroy
    void close() {
        blobs.close();
    }

    private static String key(String sha256) {
        return "packages/" + sha256 + ".zip";
    }

    private static Refusal damaged(Version version, String how) {
        return new Refusal(
                Fault.INVALID_MODEL_PACKAGE,
                "The package of " + version.reference() + " " + how + ". Upload it again to mend it");
    }
}
