package org.somnigraph.browser;

import com.microsoft.playwright.BrowserContext;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.somnigraph.testkit.ServeProcess;

/** One {@code serve} and one browser for the whole run, with the people that the tests act as. */
final class Platform implements AutoCloseable {
    static final String PASSWORD = "a test person's password";
    static final Map<String, String> ROLES = Map.of("scorer-a", "SCORER", "scorer-b", "SCORER", "reader-a", "READER");

    private final Scratch scratch = Scratch.create();
    private final ServeProcess serve;
    private final Chromium chromium;
    private final Gateway gateway;
    private int sites;

    Platform(Path executable) {
        CompletableFuture<ServeProcess> starting = CompletableFuture.supplyAsync(
                () -> ServeProcess.start(scratch.folder().resolve("data")));
        chromium = new Chromium(executable);
        serve = starting.join();
        gateway = new Gateway(serve.address());
        ROLES.keySet().forEach(name -> gateway.send("POST", "/people", Map.of("username", name, "password", PASSWORD)));
    }

    Gateway gateway() {
        return gateway;
    }

    String address() {
        return serve.address().toString();
    }

    BrowserContext window() {
        return chromium.window(serve.address());
    }

    /** A site that no other test knows, with everyone as a member. */
    String newSite() {
        String id = "lab-" + ++sites;
        gateway.send("POST", "/sites", Map.of("id", id, "name", "Lab " + sites));
        ROLES.forEach((name, role) -> gateway.send("PUT", "/sites/" + id + "/members/" + name, Map.of("role", role)));
        return id;
    }

    Path newFolder(String name) throws IOException {
        return Files.createDirectory(scratch.folder().resolve(name));
    }

    @Override
    public void close() throws IOException {
        chromium.close();
        serve.close();
        scratch.close();
    }
}
