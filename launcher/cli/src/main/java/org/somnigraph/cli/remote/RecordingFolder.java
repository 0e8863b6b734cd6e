package org.somnigraph.cli.remote;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** The recordings in a folder and below it. It looks again and again, since network shares send no change events. */
final class RecordingFolder {
    private static final Pattern RECORDING = Pattern.compile("(?is)[^.~].*\\.(edf|bdf|rec)(\\.gz)?");

    private final Path folder;
    private final Trouble trouble;
    private final Set<Path> reported = new HashSet<>();
    private Map<LocalFile, Instant> firstSeen = Map.of();

    /** Hears of each file or folder that cannot be read, once. */
    interface Trouble {
        void with(Path path, IOException failure);
    }

    RecordingFolder(Path folder, Trouble trouble) {
        this.folder = folder;
        this.trouble = trouble;
    }

    /** In order of name, without hidden files and folders. */
    List<LocalFile> all() throws IOException {
        List<LocalFile> found = new ArrayList<>();
        Files.walkFileTree(folder, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path path, BasicFileAttributes attributes) {
                boolean hidden = !path.equals(folder)
                        && String.valueOf(path.getFileName()).startsWith(".");
                return hidden ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path path, BasicFileAttributes attributes) {
                if (attributes.isRegularFile()
                        && RECORDING.matcher(String.valueOf(path.getFileName())).matches()) {
                    found.add(new LocalFile(path, attributes.size(), attributes.lastModifiedTime()));
                }
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path path, IOException failure) {
                if (reported.add(path)) {
                    trouble.with(path, failure);
                }
                return FileVisitResult.CONTINUE;
            }
        });
        found.sort(Comparator.comparing(LocalFile::path));
        return found;
    }

    /** Those seen unchanged for this long. A file's own date proves nothing: copying keeps it. */
    List<LocalFile> settled(Duration quiet, Instant now) throws IOException {
        Map<LocalFile, Instant> seen = new HashMap<>();
        List<LocalFile> settled = new ArrayList<>();
        for (LocalFile file : all()) {
            Instant since = firstSeen.getOrDefault(file, now);
            seen.put(file, since);
            if (!now.isBefore(since.plus(quiet))) {
                settled.add(file);
            }
        }
        firstSeen = seen;
        return settled;
    }
}
