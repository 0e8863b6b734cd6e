package org.somnigraph.testkit;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Pattern;

/** s3proxy on loopback, keeping its objects in a folder, with one bucket made. */
public final class S3Server implements AutoCloseable {
    private static final String BUCKET = "somnigraph";
    private static final String ACCESS_KEY = "test-access-key";
    private static final String SECRET_KEY = "test-secret-key";

    private final String endpoint = "http://127.0.0.1:" + Ports.free();
    private final Program program;

    public S3Server(Path folder) throws IOException {
        Path objects = folder.resolve("objects");
        Files.createDirectories(objects.resolve(BUCKET));
        Properties settings = new Properties();
        settings.putAll(Map.of(
                "s3proxy.endpoint",
                endpoint,
                "s3proxy.authorization",
                "aws-v2-or-v4",
                "s3proxy.identity",
                ACCESS_KEY,
                "s3proxy.credential",
                SECRET_KEY,
                "jclouds.provider",
                "filesystem-nio2",
                "jclouds.filesystem.basedir",
                objects.toString()));
        Path file = folder.resolve("s3proxy.properties");
        try (OutputStream out = Files.newOutputStream(file)) {
            settings.store(out, null);
        }
        program = new Program(
                Program.java(
                        "libs/blobs/target/dependency/s3proxy.jar", Program.QUICK_JVM, "--properties", file.toString()),
                Map.of(),
                "s3proxy");
        program.awaitOutput(Pattern.compile("Started \\S*Server@"));
    }

    /** The settings by which a blob store finds this server. */
    public Map<String, String> settings() {
        return Map.of(
                "somnigraph.blobs.s3.bucket", BUCKET,
                "somnigraph.blobs.s3.endpoint", endpoint,
                "somnigraph.blobs.s3.region", "us-east-1",
                "somnigraph.blobs.s3.access-key", ACCESS_KEY,
                "somnigraph.blobs.s3.secret-key", SECRET_KEY);
    }

    @Override
    public void close() {
        program.close();
    }
}
