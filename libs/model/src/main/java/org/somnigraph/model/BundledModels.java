package org.somnigraph.model;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;

/** The model packages that ship with Somnigraph. */
public final class BundledModels {
    private static final String ROOT = "org/somnigraph/models/";

    private BundledModels() {}

    public static List<ModelPackage> all() {
        return text("index.txt")
                .lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                .map(name -> new ModelPackage(
                        Manifest.parse(text(name + "/" + ModelPackage.MANIFEST)),
                        () -> bytes(name + "/" + ModelPackage.ONNX),
                        () -> text(name + "/" + ModelPackage.CARD)))
                .toList();
    }

    private static String text(String name) {
        return new String(bytes(name), StandardCharsets.UTF_8);
    }

    private static byte[] bytes(String name) {
        try (InputStream in = BundledModels.class.getClassLoader().getResourceAsStream(ROOT + name)) {
            if (in == null) {
                throw new Refusal(Fault.MISCONFIGURED, "This build lacks the bundled file " + name + ".");
            }
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
