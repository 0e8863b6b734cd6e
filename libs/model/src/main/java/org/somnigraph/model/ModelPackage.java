package org.somnigraph.model;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;
import org.somnigraph.text.UserText;

/** One immutable model version: a manifest, an ONNX file and a model card, in a folder or a zip. */
public final class ModelPackage {
    public static final String MANIFEST = "manifest.json";
    public static final String ONNX = "model.onnx";
    public static final String CARD = "card.md";
    public static final int MAX_BYTES = 256 << 20;

    private static final int MAX_TEXT_BYTES = 1 << 20;
    private static final int MAX_ZIP_ENTRIES = 64;

    /** A fixed time in the zip makes equal packages equal files. */
    private static final LocalDateTime ZIP_TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

    private final Manifest manifest;
    private final Supplier<byte[]> onnx;
    private final Supplier<String> card;

    /** Reads its files when asked for them, so that choosing among packages loads only manifests. */
    ModelPackage(Manifest manifest, Supplier<byte[]> onnx, Supplier<String> card) {
        this.manifest = manifest;
        this.onnx = onnx;
        this.card = card;
    }

    public static ModelPackage of(Manifest manifest, byte[] onnx, String card) {
        String actual = sha256(onnx);
        if (!actual.equals(manifest.sha256())) {
            throw invalid(
                    "The checksum of " + ONNX + " is " + actual + ", but the manifest says " + manifest.sha256() + ".");
        }
        return new ModelPackage(manifest, () -> onnx, () -> card);
    }

    /** Reads a folder or a zip file. */
    public static ModelPackage read(Path path) {
        try {
            if (!Files.isDirectory(path)) {
                try (InputStream in = Files.newInputStream(path)) {
                    return read(in);
                }
            }
            Map<String, byte[]> files = new HashMap<>();
            for (String name : List.of(MANIFEST, ONNX, CARD)) {
                if (Files.exists(path.resolve(name))) {
                    try (InputStream in = Files.newInputStream(path.resolve(name))) {
                        files.put(name, bounded(in, name));
                    }
                }
            }
            return assemble(files);
        } catch (IOException e) {
            throw new Refusal(Fault.UNREADABLE_FILE, "The model package " + path + " cannot be read.", e);
        }
    }

    public static ModelPackage read(byte[] zip) {
        return read(new ByteArrayInputStream(zip));
    }

    /** Reads a zip, and closes the stream. */
    public static ModelPackage read(InputStream zip) {
        Map<String, byte[]> files = new HashMap<>();
        forEachFile(zip, (name, in) -> {
            byte[] content = bounded(in, name);
            if (List.of(MANIFEST, ONNX, CARD).contains(name) && files.put(name, content) != null) {
                throw invalid("The package holds " + name + " twice.");
            }
        });
        return assemble(files);
    }

    /** The checksum that a manifest gives for this ONNX file. */
    public static String sha256(byte[] onnx) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(onnx));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JDK has SHA-256", e);
        }
    }

    public Manifest manifest() {
        return manifest;
    }

    /** The ONNX file. Callers must not change it. */
    public byte[] onnx() {
        return onnx.get();
    }

    /** The model card in Markdown; empty when there is none. */
    public String card() {
        return card.get();
    }

    public byte[] toZip() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        writeZip(bytes);
        return bytes.toByteArray();
    }

    /** Closes the stream. */
    public void writeZip(OutputStream out) {
        try (ZipOutputStream zip = new ZipOutputStream(out)) {
            for (Map.Entry<String, byte[]> file : files().entrySet()) {
                ZipEntry entry = new ZipEntry(file.getKey());
                entry.setTimeLocal(ZIP_TIME);
                zip.putNextEntry(entry);
                zip.write(file.getValue());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public void writeFolder(Path folder) {
        try {
            Files.createDirectories(folder);
            for (Map.Entry<String, byte[]> file : files().entrySet()) {
                Files.write(folder.resolve(file.getKey()), file.getValue());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Map<String, byte[]> files() {
        return new TreeMap<>(Map.of(
                MANIFEST, manifest.toJson().getBytes(StandardCharsets.UTF_8),
                ONNX, onnx(),
                CARD, card().getBytes(StandardCharsets.UTF_8)));
    }

    interface FileVisitor {
        void visit(String name, InputStream content) throws IOException;
    }

    /** The files may lie in a folder inside the zip, as they do when a folder was zipped by hand. */
    static void forEachFile(InputStream in, FileVisitor visitor) {
        int entries = 0;
        try (ZipInputStream zip = new ZipInputStream(in)) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                if (++entries > MAX_ZIP_ENTRIES) {
                    throw invalid("The package holds more than " + MAX_ZIP_ENTRIES + " files.");
                }
                visitor.visit(entry.getName().substring(entry.getName().lastIndexOf('/') + 1), zip);
            }
        } catch (IOException | IllegalArgumentException e) {
            throw new Refusal(Fault.INVALID_MODEL_PACKAGE, "The package's zip is damaged: " + e.getMessage(), e);
        }
        if (entries == 0) {
            throw invalid("The package is not a zip file that holds " + MANIFEST + " and " + ONNX + ".");
        }
    }

    static byte[] bounded(InputStream in, String name) throws IOException {
        byte[] content = in.readNBytes(limitOf(name) + 1);
        requireWithinLimit(name, content.length);
        return content;
    }

    static void requireWithinLimit(String name, long bytes) {
        if (bytes > limitOf(name)) {
            throw invalid("The package's file " + name + " is larger than " + (limitOf(name) >> 20) + " MiB.");
        }
    }

    private static int limitOf(String name) {
        return name.equals(ONNX) ? MAX_BYTES : MAX_TEXT_BYTES;
    }

    private static ModelPackage assemble(Map<String, byte[]> files) {
        byte[] manifest = files.get(MANIFEST);
        byte[] onnx = files.get(ONNX);
        if (manifest == null || onnx == null) {
            throw invalid("The package lacks " + (manifest == null ? MANIFEST : ONNX) + ".");
        }
        String card = UserText.decode(files.getOrDefault(CARD, new byte[0]));
        return of(Manifest.parse(UserText.decode(manifest)), onnx, card);
    }

    static Refusal invalid(String reason) {
        return new Refusal(Fault.INVALID_MODEL_PACKAGE, reason);
    }
}
