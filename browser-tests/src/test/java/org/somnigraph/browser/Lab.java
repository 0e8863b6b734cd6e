package org.somnigraph.browser;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.microsoft.playwright.BrowserContext;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.somnigraph.sample.SyntheticNight;
import org.somnigraph.testkit.ServeProcess;

/** Gives each test a site of its own, and fails it if any of its tabs logged an error or reached outside. */
final class Lab implements BeforeEachCallback, AfterEachCallback {
    private final List<Tab> tabs = new ArrayList<>();
    private Platform platform;
    private String site;
    private Path folder;

    @Override
    public void beforeEach(ExtensionContext context) throws IOException {
        Path chromium = Chromium.find().orElse(null);
        assume(chromium != null, Chromium.MISSING);
        platform = context.getRoot()
                .getStore(ExtensionContext.Namespace.GLOBAL)
                .computeIfAbsent(Platform.class, key -> new Platform(chromium), Platform.class);
        site = platform.newSite();
        folder = platform.newFolder(site);
    }

    @Override
    public void afterEach(ExtensionContext context) {
        if (context.getExecutionException().isPresent()) {
            tabs.forEach(tab ->
                    tab.photograph("failed-" + context.getRequiredTestMethod().getName() + "-" + tabs.indexOf(tab)));
        }
        Assertions.assertAll(tabs.stream().map(tab -> tab::close));
    }

    /** A file of the real data, without which the test is skipped. */
    static Path realData(String name) {
        String data = System.getenv("SOMNIGRAPH_DATA");
        assume(data != null && Files.exists(Path.of(data, name)), "SOMNIGRAPH_DATA does not hold " + name);
        return Path.of(data, name);
    }

    private static void assume(boolean holds, String otherwise) {
        if (!holds) {
            System.err.println("Skipped: " + otherwise);
        }
        assumeTrue(holds, otherwise);
    }

    Gateway api() {
        return platform.gateway();
    }

    String site() {
        return site;
    }

    String address() {
        return platform.address();
    }

    Path file(String name) {
        return folder.resolve(name);
    }

    /** Half an hour with every stage in it. Each name gives another recording. */
    Path nap(String name) throws IOException {
        SyntheticNight.DEFAULT
                .withSeed(name.hashCode())
                .withHours(0.5)
                .withRateHz(100)
                .writeRecording(file(name));
        return file(name);
    }

    String stagedNap() throws IOException {
        return api().stage(site, nap("nap.edf"));
    }

    Tab signedOut() {
        Tab tab = new Tab(platform.window(), platform.address());
        tabs.add(tab);
        return tab;
    }

    /** A tab of this person at this test's site, with nothing loaded yet. */
    Tab as(String username) {
        Tab tab = signedOut();
        BrowserContext window = tab.page().context();
        Gateway.signIn(
                window,
                username,
                Platform.ROLES.containsKey(username) ? Platform.PASSWORD : ServeProcess.ADMIN_PASSWORD);
        Gateway.asPortal(window, "PUT", "/api/v1/me/site", Map.of("site", site));
        return tab;
    }

    Tab administrator() {
        return as(ServeProcess.ADMIN_USER);
    }
}
