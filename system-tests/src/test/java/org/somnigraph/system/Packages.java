package org.somnigraph.system;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;

/** Model packages for tests, made by editing one that the registry gives out. */
final class Packages {
    private Packages() {}

    /** The network default under another version. */
    static byte[] defaultAs(Api api, String version) throws IOException {
        byte[] zip = api.get(path(networkDefault(api)) + "/package").expect(200).body();
        return edited(zip, "manifest.json", manifest -> {
            try {
                return Api.JSON.writeValueAsBytes(((ObjectNode) Api.JSON.readTree(manifest)).put("version", version));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    /** Registers {@link #defaultAs}, and gives its reference. */
    static String register(Api api, String version) throws IOException {
        return api.upload("models", defaultAs(api, version))
                        .expect(201)
                        .json()
                        .get("name")
                        .asText() + "@" + version;
    }

    static String networkDefault(Api api) {
        return api.get("models").expect(200).json().get("default").asText();
    }

    static String path(String reference) {
        return "models/" + reference.replace("@", "/versions/");
    }

    static byte[] edited(byte[] zip, String file, UnaryOperator<byte[]> edit) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipInputStream in = new ZipInputStream(new ByteArrayInputStream(zip));
                ZipOutputStream out = new ZipOutputStream(bytes)) {
            for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
                out.putNextEntry(new ZipEntry(entry.getName()));
                out.write(entry.getName().equals(file) ? edit.apply(in.readAllBytes()) : in.readAllBytes());
            }
        }
        return bytes.toByteArray();
    }
}
