package org.somnigraph.infra;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** What a service reads and listens on, taken from the jars that its image is built from. */
final class PackagedService {
    static final Path ROOT = Path.of(System.getProperty("somnigraph.root", ".."));

    private static final Pattern SETTING = Pattern.compile("somnigraph(?:\\.[a-z0-9-]+)+");
    private static final Pattern WITHOUT_DEFAULT = Pattern.compile("\\$\\{(somnigraph[a-z.-]+)}");

    /** Which peers each calls: study-service all, and the others the one before them on a night's way. */
    private static final Map<String, List<String>> PEERS = Map.of(
            "study-service", List.of("ingest", "features", "inference"),
            "ingest-service", List.of(),
            "feature-service", List.of("ingest"),
            "inference-service", List.of("features"));

    static final List<PackagedService> ALL =
            PEERS.keySet().stream().sorted().map(PackagedService::new).toList();

    final String name;

    private final Properties properties = new Properties();
    private final Set<String> variables = new HashSet<>();
    private final Set<String> required = new HashSet<>(Set.of("SOMNIGRAPH_SERVICE_TOKEN"));
    private final List<Path> jars;

    private PackagedService(String name) {
        this.name = name;
        try (Stream<Path> files = Files.walk(ROOT.resolve(name + "/target/quarkus-app"))) {
            jars = files.filter(file -> file.toString().endsWith(".jar")).toList();
            for (Path jar : jars) {
                if (jar.getFileName().toString().contains("somnigraph")) {
                    scan(jar);
                } else if (jar.getFileName().toString().startsWith("io.quarkus.")) {
                    addDeclaredSettings(jar);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static PackagedService named(String name) {
        return ALL.stream().filter(one -> one.name.equals(name)).findFirst().orElseThrow();
    }

    /** Each Quarkus extension carries a list of its settings. */
    private void addDeclaredSettings(Path jar) throws IOException {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            ZipEntry model = zip.getEntry("META-INF/quarkus-config-doc/quarkus-config-model.json");
            if (model != null) {
                variables.addAll(
                        new ObjectMapper().readTree(zip.getInputStream(model)).findValuesAsText("environmentVariable"));
            }
        }
    }

    private void scan(Path jar) throws IOException {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                if (!entry.getName().matches(".*\\.(class|properties)")) {
                    continue;
                }
                String text = new String(zip.getInputStream(entry).readAllBytes(), ISO_8859_1);
                SETTING.matcher(text).results().forEach(found -> variables.add(variable(found.group())));
                if (entry.getName().matches("org/somnigraph/[^$]*") && text.contains("/ConfigMapping;")) {
                    addMapping(jar, entry.getName().replace(".class", "").replace('/', '.'), text);
                }
                if (entry.getName().endsWith(".properties")) {
                    properties.load(new StringReader(text));
                    WITHOUT_DEFAULT.matcher(text).results().forEach(found -> required.add(variable(found.group(1))));
                }
            }
        }
    }

    /** A mapping's settings are its prefix, the only setting's name in its class file, and each method's name. */
    private void addMapping(Path jar, String className, String classFile) throws IOException {
        String prefix =
                SETTING.matcher(classFile).results().findFirst().orElseThrow().group();
        try (URLClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()})) {
            for (Method method : loader.loadClass(className).getMethods()) {
                variables.add(variable(prefix + "." + method.getName().replaceAll("(?=[A-Z])", "-")));
            }
        } catch (ClassNotFoundException e) {
            throw new IOException(e);
        }
    }

    private static String variable(String setting) {
        return setting.toUpperCase(Locale.ROOT).replaceAll("\\W", "_");
    }

    int httpPort() {
        return Integer.parseInt(properties.getProperty("quarkus.http.port"));
    }

    /** By the names that manifests give them. */
    Map<String, Integer> ports() {
        String grpc = properties.getProperty("quarkus.grpc.server.port");
        return grpc == null ? Map.of("http", httpPort()) : Map.of("http", httpPort(), "grpc", Integer.valueOf(grpc));
    }

    int shutdownSeconds() {
        return Integer.parseInt(
                properties.getProperty("quarkus.shutdown.timeout").replace("s", ""));
    }

    boolean has(String library) {
        return jars.stream().anyMatch(jar -> jar.getFileName().toString().contains(library));
    }

    boolean reads(String variable) {
        return variables.contains(variable);
    }

    List<PackagedService> peers() {
        return PEERS.get(name).stream().map(PackagedService::ofPeer).toList();
    }

    private static PackagedService ofPeer(String peer) {
        return named(peer.replace("features", "feature") + "-service");
    }

    /** Fails unless the service would start with these variables, reach its peers, and use every one of them. */
    void assertRunsWith(Map<String, String> environment) {
        assertThat(environment.keySet()).as(name).containsAll(required).allMatch(this::reads, "read by the service");
        for (String peer : PEERS.get(name)) {
            PackagedService callee = ofPeer(peer);
            assertThat(environment)
                    .as(name)
                    .containsEntry(
                            variable("somnigraph.peers." + peer),
                            callee.name + ":" + callee.ports().get("grpc"));
        }
        assertThat(Stream.of("SOMNIGRAPH_BLOBS_FOLDER", "SOMNIGRAPH_BLOBS_S3_BUCKET")
                        .filter(environment::containsKey))
                .as("the blob stores of %s", name)
                .hasSize(has("somnigraph-blobs") ? 1 : 0);
        if (has("quarkus-oidc")) {
            assertThat(Stream.of("SOMNIGRAPH_ACCOUNTS_LOCAL", "QUARKUS_OIDC_TENANT_ENABLED")
                            .map(environment::get))
                    .as("a way to sign in")
                    .contains("true");
        }
    }

    @Override
    public String toString() {
        return name;
    }
}
