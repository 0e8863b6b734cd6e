package org.somnigraph.postgres;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;
import org.tukaani.xz.XZInputStream;

/** PostgreSQL's programs for this system, unpacked once from the class path. */
record Binaries(Path folder) {
    private static final String SYSTEM = System.getProperty("os.name").toLowerCase(Locale.ROOT);
    static final boolean WINDOWS = SYSTEM.startsWith("windows");

    /** Uses the user's cache folder, or {@code fallback} when the user has none to write to. */
    static Binaries unpack(Path fallback) throws IOException {
        URL archive = archive();
        String name = "postgresql-" + fingerprint(archive);
        Path cache = Optional.ofNullable(System.getenv("XDG_CACHE_HOME"))
                .map(Path::of)
                .orElse(Path.of(System.getProperty("user.home"), ".cache"))
                .resolve("somnigraph");
        Path folder = (isUsable(cache) ? cache : fallback).resolve(name);
        if (!Files.isDirectory(folder)) {
            install(archive, folder);
        }
        return new Binaries(folder);
    }

    Path program(String name) {
        return folder.resolve("bin").resolve(WINDOWS ? name + ".exe" : name);
    }

    private static URL archive() {
        boolean arm = System.getProperty("os.arch").equals("aarch64");
        // The macOS build is a universal binary, and Windows on ARM runs x86 programs.
        String platform = WINDOWS
                ? "windows-x86_64"
                : SYSTEM.startsWith("mac") ? "darwin-x86_64" : SYSTEM + (arm ? "-arm_64" : "-x86_64");
        URL archive = Binaries.class.getResource("/postgres-" + platform + ".txz");
        if (archive == null) {
            throw new Refusal(Fault.MISCONFIGURED, "There is no embedded PostgreSQL for " + platform);
        }
        return archive;
    }

    private static String fingerprint(URL archive) throws IOException {
        if (archive.openConnection() instanceof JarURLConnection jar) {
            return Long.toHexString(jar.getJarEntry().getCrc());
        }
        return Long.toHexString(archive.openConnection().getContentLengthLong());
    }

    private static boolean isUsable(Path cache) {
        try {
            return cache.isAbsolute() && Files.isWritable(Files.createDirectories(cache));
        } catch (IOException e) {
            return false;
        }
    }

    /** Unpacks beside the target and renames, so that two processes at once, or one killed midway, do no harm. */
    private static void install(URL archive, Path folder) throws IOException {
        Path unpacking = Files.createTempDirectory(folder.getParent(), "unpacking-");
        try (var tar = new TarArchiveInputStream(new XZInputStream(new BufferedInputStream(archive.openStream())))) {
            for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                write(entry, tar, unpacking.resolve(entry.getName()));
            }
            Files.move(unpacking, folder, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            if (!Files.isDirectory(folder)) {
                throw e;
            }
        } finally {
            Folders.delete(unpacking);
        }
    }

    private static void write(TarArchiveEntry entry, InputStream content, Path target) throws IOException {
        if (entry.isDirectory()) {
            return;
        }
        Files.createDirectories(target.getParent());
        if (entry.isSymbolicLink()) {
            Files.createSymbolicLink(target, Path.of(entry.getLinkName()));
        } else if (entry.isLink()) {
            throw new IOException("The PostgreSQL archive holds a hard link: " + entry.getName());
        } else {
            Files.copy(content, target);
            target.toFile().setExecutable((entry.getMode() & 0100) != 0, false);
        }
    }
}
