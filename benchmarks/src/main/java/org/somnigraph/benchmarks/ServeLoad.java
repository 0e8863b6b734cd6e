package org.somnigraph.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;

/** Latency and sustained rate through {@code serve} on loopback, with fsync on, beside warm YASA. Any error ends it. */
record ServeLoad(Night night, Path work) {
    private static final int CLIENTS = 4;
    private static final int LATENCY_RUNS = 9;
    private static final int MOST_NIGHTS = 300;
    private static final long MOST_BYTES = 6L << 30;

    void run() throws Exception {
        Path data = Files.createTempDirectory(work, "serve");
        int nights = (int) Math.min(MOST_NIGHTS, MOST_BYTES / Files.size(night.file()));
        try (Yasa yasa = new Yasa(night, work);
                Server serve = Server.start(data)) {
            Uploader uploader = new Uploader(serve.process().address(), Files.readAllBytes(night.file()));
            sustain(uploader, nights / 5);
            Samples fromFirst = new Samples();
            Samples fromLast = new Samples();
            Samples theirs = new Samples();
            for (int run = 0; run < LATENCY_RUNS; run++) {
                theirs.add(undisturbed(yasa, serve));
                Uploader.Timing timing = uploader.stageOne();
                fromFirst.add(timing.fromFirstByte());
                fromLast.add(timing.fromLastByte());
            }
            serve.awaitDetections();
            long blobsBefore = bytes(data, "blobs");
            long tablesBefore = bytes(data, "base");
            double seconds = Samples.secondsOf(() -> sustain(uploader, nights));
            Duration staged = serve.cpu();
            serve.awaitDetections();
            double leftOver = serve.cpu().minus(staged).toNanos()
                    / 1e9
                    / Runtime.getRuntime().availableProcessors();

            Table.start("serve beside warm YASA: " + night.title(), "Seconds a night", "Somnigraph", "YASA", "Ratio");
            Table.compare("Last byte to STAGED, median", fromLast.median(), theirs.median());
            Table.compare("First byte to STAGED, median", fromFirst.median(), theirs.median());
            Table.compare(
                    "Sustained: " + nights + " nights from " + CLIENTS + " clients", seconds / nights, theirs.median());
            Table.compare("The same, with detection", (seconds + leftOver) / nights, theirs.median());
            Table.start("What that took", "Blobs, MB a night", "Tables, kB a night", "JVM's peak, MiB");
            Table.row(
                    (bytes(data, "blobs") - blobsBefore) / 1e6 / nights,
                    (bytes(data, "base") - tablesBefore) / 1e3 / nights,
                    FreshProcess.peakMebibytes(
                            serve.process().program().handle().pid()));
        } finally {
            Benchmarks.delete(data);
        }
    }

    /** A night that YASA staged while the server was at work, as on an earlier night's detection, is staged again. */
    private static double undisturbed(Yasa yasa, Server serve) throws IOException, InterruptedException {
        while (true) {
            serve.awaitQuiet();
            Duration before = serve.cpu();
            double seconds = yasa.secondsPerNight(1);
            if (serve.cpu().minus(before).toNanos() / 1e9 < seconds / 10) {
                return seconds;
            }
        }
    }

    private static void sustain(Uploader uploader, int nights) throws InterruptedException, ExecutionException {
        ExecutorService clients = Executors.newFixedThreadPool(CLIENTS);
        try {
            for (Future<Uploader.Timing> upload :
                    clients.invokeAll(Collections.<Callable<Uploader.Timing>>nCopies(nights, uploader::stageOne))) {
                upload.get();
            }
        } finally {
            clients.shutdownNow();
        }
    }

    /** The size of the files below any folder of this name; PostgreSQL keeps its tables in {@code base}. */
    private static long bytes(Path data, String folder) throws IOException {
        try (Stream<Path> paths = Files.walk(data)) {
            return paths.filter(path -> path.toString().contains("/" + folder + "/"))
                    .mapToLong(path -> path.toFile().length())
                    .sum();
        }
    }
}
