package org.somnigraph.cli.remote;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;

/** A file as it was at one moment. One that is still being written differs from look to look. */
record LocalFile(Path path, long sizeBytes, FileTime modified) {
    static LocalFile of(Path path) throws IOException {
        BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
        return new LocalFile(path, attributes.size(), attributes.lastModifiedTime());
    }
}
