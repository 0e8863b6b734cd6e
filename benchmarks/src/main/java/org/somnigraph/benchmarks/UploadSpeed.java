package org.somnigraph.benchmarks;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import org.somnigraph.testkit.ApiClient;

/** An upload to {@code serve}, until it is answered, beside the least that storing its bytes must cost. */
record UploadSpeed(Night night, Path work) {
    private static final int WARM_UPS = 4;
    private static final int RUNS = 9;
    private static final int COPY_BYTES = 256 << 10;

    /** @param sender gives the study's id */
    private record Way(String title, Callable<String> sender, Samples seconds, Samples cpuSeconds) {
        Way(String title, Callable<String> sender) {
            this(title, sender, new Samples(), new Samples());
        }
    }

    void run() throws Exception {
        Path data = Files.createTempDirectory(work, "serve");
        byte[] recording = Files.readAllBytes(night.file());
        try (Server serve = Server.start(data)) {
            Uploader uploader = new Uploader(serve.process().address(), recording);
            List<Way> ways = List.of(
                    new Way("Plain upload", uploader::sendPlain),
                    new Way("tus, in one request", () -> uploader.sendResumable(recording.length)),
                    new Way("tus, in pieces of 16 MiB", () -> uploader.sendResumable(16 << 20)));
            Samples floor = new Samples();
            for (int run = -WARM_UPS; run < RUNS; run++) {
                Path copy = work.resolve("copy.edf");
                double seconds = Samples.secondsOf(() -> hashAndCopy(recording, copy));
                Files.delete(copy);
                if (run >= 0) {
                    floor.add(seconds);
                }
                for (Way way : ways) {
                    measure(serve, way, run >= 0);
                }
            }
            print(floor.median(), ways, recording.length / 1e6);
        } finally {
            Benchmarks.delete(data);
        }
    }

    private void print(double floor, List<Way> ways, double megabytes) {
        double plain = ways.get(0).seconds().median();
        Table.start(
                "Uploading: " + night.title(),
                "Median of " + RUNS,
                "Seconds",
                "MB/s",
                "Times the floor",
                "Times the plain upload",
                "JVM's CPU seconds");
        Table.row("The floor: hash, write and fsync", floor, megabytes / floor, 1, "", "");
        for (Way way : ways) {
            double seconds = way.seconds().median();
            Table.row(
                    way.title(),
                    seconds,
                    megabytes / seconds,
                    seconds / floor,
                    seconds / plain,
                    way.cpuSeconds().median());
        }
    }

    /** Leaves the server as it was, so that one study's staging is not counted in whatever is timed next. */
    private static void measure(Server serve, Way way, boolean counts) throws Exception {
        Duration cpuBefore = serve.cpu();
        long start = System.nanoTime();
        String study = way.sender().call();
        if (counts) {
            way.seconds().add((System.nanoTime() - start) / 1e9);
            way.cpuSeconds().add(serve.cpu().minus(cpuBefore).toNanos() / 1e9);
        }
        ApiClient api = new ApiClient(serve.process());
        api.awaitStaged(study);
        serve.awaitQuiet();
        api.send("DELETE", "studies/" + study, "").expect(204);
        serve.awaitQuiet();
    }

    private static void hashAndCopy(byte[] recording, Path copy) throws IOException, NoSuchAlgorithmException {
        MessageDigest digest = MessageDigest.getInstance("SHA-256");
        try (FileChannel file = FileChannel.open(copy, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
            for (int from = 0; from < recording.length; from += COPY_BYTES) {
                int count = Math.min(COPY_BYTES, recording.length - from);
                digest.update(recording, from, count);
                for (ByteBuffer piece = ByteBuffer.wrap(recording, from, count); piece.hasRemaining(); ) {
                    file.write(piece);
                }
            }
            digest.digest();
            file.force(true);
        }
    }
}
