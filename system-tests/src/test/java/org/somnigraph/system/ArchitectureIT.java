package org.somnigraph.system;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noFields;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The rules between modules. ArchUnit fails a rule that finds no classes to check. */
class ArchitectureIT {
    private static final Path ROOT = Path.of(System.getProperty("somnigraph.root"));
    private static final Map<String, String> SERVICES = Map.of(
            "ingest-service", "org.somnigraph.ingest..",
            "feature-service", "org.somnigraph.feature..",
            "inference-service", "org.somnigraph.inference..",
            "study-service", "org.somnigraph.study..");
    private static final Map<String, JavaClasses> IMPORTED = new HashMap<>();

    @Test
    void servicesKnowEachOtherOnlyThroughTheContracts() {
        SERVICES.forEach((module, own) -> {
            String[] others = SERVICES.values().stream()
                    .filter(other -> !other.equals(own))
                    .toArray(String[]::new);
            noClasses().should().resideOutsideOfPackage(own).check(classesOf(module));
            forbid(module, others);
        });
        forbid("service-kit", SERVICES.values().toArray(String[]::new));
    }

    @Test
    void librariesKnowNothingOfTheFrameworkOrTheServices() throws IOException {
        for (String library : libraries()) {
            noClasses()
                    // The one adapter through which Quarkus tests get a database.
                    .that()
                    .doNotHaveSimpleName("PostgresResource")
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(
                            "io.quarkus..",
                            "jakarta..",
                            "io.grpc..",
                            "io.vertx..",
                            "org.eclipse.microprofile..",
                            "org.somnigraph.kit..",
                            "org.somnigraph.proto..")
                    .check(classesOf(library));
            forbid(library, SERVICES.values().toArray(String[]::new));
        }
    }

    @Test
    void nothingThatServesDependsOnTrainingOrLibtorch() throws IOException {
        List<String> programs = new ArrayList<>(SERVICES.keySet());
        programs.add("launcher/serve");
        Stream.of(programs, libraries(), List.of("service-kit", "launcher/cli"))
                .flatMap(List::stream)
                .forEach(module -> forbid(module, "org.somnigraph.training..", "org.bytedeco.."));
        for (String program : programs) {
            assertThat(packagedJars(program))
                    .isNotEmpty()
                    .noneMatch(jar -> jar.contains("bytedeco") || jar.contains("somnigraph-training"));
        }
    }

    @Test
    void onlyInferenceRunsModelsAndOnlyOwnersOfStateTouchIt() throws IOException {
        for (String module : List.of("ingest-service", "feature-service", "study-service")) {
            assertThat(packagedJars(module)).as(module).noneMatch(jar -> jar.contains("onnxruntime"));
        }
        forbid("feature-service", "java.sql..", "jakarta.persistence..", "org.somnigraph.blobs..");
        forbid("ingest-service", "java.sql..", "jakarta.persistence..");
        forbid("study-service", "org.somnigraph.blobs..");
    }

    @Test
    void dependenciesComeThroughConstructors() {
        SERVICES.keySet()
                .forEach(module -> noFields()
                        .should()
                        .beAnnotatedWith("jakarta.inject.Inject")
                        .check(classesOf(module)));
    }

    private static void forbid(String module, String... packages) {
        noClasses().should().dependOnClassesThat().resideInAnyPackage(packages).check(classesOf(module));
    }

    private static JavaClasses classesOf(String module) {
        return IMPORTED.computeIfAbsent(
                module,
                name -> new ClassFileImporter().importPath(ROOT.resolve(name).resolve("target/classes")));
    }

    private static List<String> libraries() throws IOException {
        try (Stream<Path> folders = Files.list(ROOT.resolve("libs"))) {
            return folders.map(folder -> "libs/" + folder.getFileName()).toList();
        }
    }

    private static List<String> packagedJars(String module) throws IOException {
        try (Stream<Path> jars = Files.list(ROOT.resolve(module).resolve("target/quarkus-app/lib/main"))) {
            return jars.map(jar -> jar.getFileName().toString()).toList();
        }
    }
}
