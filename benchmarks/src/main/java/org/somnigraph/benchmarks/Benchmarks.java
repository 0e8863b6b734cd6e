package org.somnigraph.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Runs the benchmarks and prints Markdown tables. {@code benchmarks/run} starts it in the project's root. */
public final class Benchmarks {
    private static final List<String> ALL = List.of("versus", "serve", "upload", "scale", "detect", "jmh");

    private Benchmarks() {}

    public static void main(String[] arguments) throws Exception {
        List<String> wanted = arguments.length == 0 ? ALL : List.of(arguments);
        if (!ALL.containsAll(wanted)) {
            System.err.println("The benchmarks are " + String.join(", ", ALL) + ".");
            System.exit(2);
        }
        Path work = Files.createTempDirectory(Path.of("benchmarks/target"), "work");
        try {
            Night clinical = Night.clinical(work);
            System.out.printf("%d cores, Java %s%n", Runtime.getRuntime().availableProcessors(), Runtime.version());
            for (Night night : List.of(Night.real(), clinical)) {
                if (wanted.contains("versus")) {
                    new Versus(night, work).run();
                    Steps.print(night, work);
                }
                if (wanted.contains("serve")) {
                    new ServeLoad(night, work).run();
                }
            }
            if (wanted.contains("upload")) {
                new UploadSpeed(clinical, work).run();
            }
            if (wanted.contains("scale")) {
                new Scale(work).run();
            }
            if (wanted.contains("detect")) {
                new DetectionTime(work).run();
            }
        } finally {
            delete(work);
        }
        if (wanted.contains("jmh")) {
            org.openjdk.jmh.Main.main(new String[] {Kernels.class.getSimpleName()});
        }
    }

    static void delete(Path folder) throws IOException {
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(path);
            }
        }
    }
}
