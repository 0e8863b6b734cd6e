package org.somnigraph.cli.remote;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.somnigraph.cli.OutputFile;
import org.somnigraph.cli.Terminal;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ScopeType;

/** {@code somnigraph models}. */
@Command(
        name = "models",
        synopsisSubcommandLabel = "[COMMAND]",
        subcommands = ShadowCommand.class,
        description = "Manage a server's model registry. A MODEL is NAME, NAME@VERSION or NAME@ALIAS.")
public final class ModelsCommand implements Callable<Integer> {
    private static final String MODEL = "MODEL";

    final Terminal terminal;
    private @Nullable Gateway gateway;

    @Option(names = "--json", scope = ScopeType.INHERIT, description = "Print the server's answer as JSON.")
    private boolean json;

    @Mixin
    private ServerOptions server;

    private record Version(String name, String version) {
        String path(String ending) {
            return Gateway.path("/models/%s/versions/%s", name, version) + ending;
        }
    }

    public ModelsCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        list();
        return 0;
    }

    @Command(description = "List every version, the default and the sites' pins.")
    void list() throws IOException, InterruptedException {
        printRegistry(gateway().call("GET", "/models"));
    }

    @Command(description = "Print a version's model card, or with --json its manifest too.")
    void show(@Parameters(paramLabel = MODEL) String model) throws IOException, InterruptedException {
        JsonNode version = gateway().call("GET", resolve(model).path(""));
        if (!printedAsJson(version)) {
            terminal.result(reference(version) + " " + version.path("state").asText() + " sha256 "
                    + version.path("sha256").asText());
            version.path("card").asText("").lines().forEach(terminal::result);
        }
    }

    @Command(
            description =
                    "Upload a version. The server checks it, and it serves nothing until it is promoted or pinned.")
    void add(
            @Parameters(paramLabel = "PACKAGE", description = "A package's zip or folder, or an ONNX file.") Path file,
            @Option(names = "--manifest", paramLabel = "FILE", description = "The manifest of an ONNX file.") @Nullable
                    Path manifest,
            @Option(names = "--card", paramLabel = "FILE", description = "Its model card, in Markdown.") @Nullable
                    Path card)
            throws IOException, InterruptedException {
        Map<String, Path> parts = new LinkedHashMap<>();
        if (Files.isDirectory(file)) {
            parts.put("manifest", manifest != null ? manifest : file.resolve("manifest.json"));
            parts.put("onnx", file.resolve("model.onnx"));
            if (Files.exists(file.resolve("card.md"))) {
                parts.put("card", file.resolve("card.md"));
            }
        } else if (manifest != null) {
            parts.put("manifest", manifest);
            parts.put("onnx", file);
        } else if (card != null || file.toString().endsWith(".onnx")) {
            throw new Refusal(Fault.INVALID_REQUEST, "An ONNX file needs --manifest; a zip holds its own card");
        } else {
            parts.put("file", file);
        }
        if (card != null) {
            parts.put("card", card);
        }
        JsonNode version =
                gateway().json(gateway().send(Multipart.post(gateway().request("/models"), parts)));
        if (!printedAsJson(version)) {
            terminal.result(reference(version));
        }
    }

    @Command(description = "Save a version's package as a zip.")
    void download(@Parameters(paramLabel = MODEL) String model, @Parameters(paramLabel = "FILE") Path file)
            throws IOException, InterruptedException {
        byte[] zip = gateway()
                .send(gateway().request(resolve(model).path("/package")))
                .body();
        OutputFile.write(file, out -> out.write(zip));
    }

    @Command(description = "Make a version the network's default.")
    void promote(@Parameters(paramLabel = MODEL) String model) throws IOException, InterruptedException {
        printRegistry(gateway().call("POST", resolve(model).path("/promote")));
    }

    @Command(description = "Undo the latest promotion, or the latest change to a site's pin.")
    void rollback(@Option(names = "--site", paramLabel = "SITE") @Nullable String site)
            throws IOException, InterruptedException {
        String path = site == null ? "/models/rollback" : Gateway.path("/sites/%s/model/rollback", site);
        printRegistry(gateway().call("POST", path));
    }

    @Command(description = "Stop a version from staging new nights.")
    void retire(@Parameters(paramLabel = MODEL) String model) throws IOException, InterruptedException {
        printRegistry(gateway().call("POST", resolve(model).path("/retire")));
    }

    @Command(description = "Bring a retired version back.")
    void reinstate(@Parameters(paramLabel = MODEL) String model) throws IOException, InterruptedException {
        printRegistry(gateway().call("POST", resolve(model).path("/reinstate")));
    }

    @Command(description = "Point an alias at a version.")
    void alias(@Parameters(paramLabel = MODEL) String model, @Parameters(paramLabel = "ALIAS") String alias)
            throws IOException, InterruptedException {
        Version version = resolve(model);
        String path = Gateway.path("/models/%s/aliases/%s", version.name(), alias);
        printRegistry(gateway().call("PUT", path, Map.of("version", version.version())));
    }

    @Command(description = "Remove an alias.")
    void unalias(@Parameters(paramLabel = "NAME") String name, @Parameters(paramLabel = "ALIAS") String alias)
            throws IOException, InterruptedException {
        printRegistry(gateway().call("DELETE", Gateway.path("/models/%s/aliases/%s", name, alias)));
    }

    @Command(description = "Keep a site on one model, whatever is promoted.")
    void pin(@Parameters(paramLabel = "SITE") String site, @Parameters(paramLabel = MODEL) String model)
            throws IOException, InterruptedException {
        printRegistry(gateway().call("PUT", Gateway.path("/sites/%s/model", site), Map.of("model", model)));
    }

    @Command(description = "Let a site follow the network's default again.")
    void unpin(@Parameters(paramLabel = "SITE") String site) throws IOException, InterruptedException {
        printRegistry(gateway().call("DELETE", Gateway.path("/sites/%s/model", site)));
    }

    @Command(description = "Stage a study again, with this model or else its site's. Its old scorings stay.")
    void restage(
            @Parameters(paramLabel = "STUDY") String study,
            @Parameters(paramLabel = MODEL, arity = "0..1") @Nullable String model)
            throws IOException, InterruptedException {
        Map<String, String> body = model == null ? Map.of() : Map.of("model", model);
        JsonNode queued = gateway().call("POST", Gateway.path("/studies/%s/restage", study), body);
        if (!printedAsJson(queued)) {
            terminal.result(
                    queued.path("id").asText() + " " + queued.path("status").asText());
        }
    }

    Gateway gateway() throws IOException {
        if (gateway == null) {
            gateway = server.connect(terminal);
        }
        return gateway;
    }

    boolean printedAsJson(JsonNode answer) {
        if (json) {
            answer.toPrettyString().lines().forEach(terminal::result);
        }
        return json;
    }

    /** The routes take versions only, so an alias or a bare name is looked up first. */
    private Version resolve(String model) throws IOException, InterruptedException {
        String[] parts = model.split("@", 2);
        String wanted = parts.length > 1 ? parts[1] : "serving";
        List<String> versions = new ArrayList<>();
        for (JsonNode item : gateway().call("GET", "/models").path("items")) {
            if (item.path("name").asText().equals(parts[0])) {
                String version = item.path("version").asText();
                if (version.equals(wanted) || aliases(item).contains(wanted)) {
                    return new Version(parts[0], version);
                }
                versions.add(reference(item));
            }
        }
        String hint = versions.isEmpty() ? "see somnigraph models list" : "it has " + String.join(", ", versions);
        throw new Refusal(Fault.UNKNOWN_MODEL, "The registry has no " + parts[0] + "@" + wanted + "; " + hint);
    }

    private void printRegistry(JsonNode registry) {
        if (printedAsJson(registry)) {
            return;
        }
        Columns table = new Columns(MODEL, "STATE", "ALIASES", "ARCHITECTURE", "ADDED");
        for (JsonNode item : registry.path("items")) {
            table.add(
                    reference(item),
                    item.path("state").asText(),
                    String.join(",", aliases(item)),
                    item.path("architecture").asText(),
                    item.path("bundled").asBoolean()
                            ? "bundled"
                            : item.path("createdAt").asText().replaceFirst("T.*", ""));
        }
        table.print(terminal);
        terminal.result("");
        terminal.result("Default: " + registry.path("default").asText("none"));
        registry.path("pins")
                .properties()
                .forEach(pin -> terminal.result(
                        "Pinned at " + pin.getKey() + ": " + pin.getValue().asText()));
    }

    private static String reference(JsonNode version) {
        return version.path("name").asText() + "@" + version.path("version").asText();
    }

    private static List<String> aliases(JsonNode version) {
        List<String> aliases = new ArrayList<>();
        version.path("aliases").forEach(alias -> aliases.add(alias.asText()));
        return aliases;
    }
}
