package org.somnigraph.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Dialog;
import com.microsoft.playwright.JSHandle;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Mouse;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.BoundingBox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.assertj.core.api.Assertions;

/** One person's browser tab. It finds things as a person does, by their role and name. */
final class Tab {
    private final Page page;
    private final List<String> complaints = new ArrayList<>();
    private final List<String> expected = new ArrayList<>();

    Tab(BrowserContext window, String server) {
        page = window.newPage();
        page.onPageError(complaints::add);
        page.onConsoleMessage(message -> {
            if (message.type().equals("error")) {
                complaints.add(message.text() + " at " + message.location());
            }
        });
        page.onRequest(request -> {
            if (!request.url().startsWith(server + "/")) {
                complaints.add("Reached outside for " + request.url());
            }
        });
        page.onDialog(this::answer);
    }

    private void answer(Dialog dialog) {
        if (!dialog.type().equals("beforeunload")) {
            complaints.add("A script opened a dialog: " + dialog.message());
        }
        dialog.accept();
    }

    Page page() {
        return page;
    }

    /** Chromium itself logs each refused or failed request as an error, so a test that causes one says which. */
    Tab expecting(String... logged) {
        expected.addAll(List.of(logged));
        return this;
    }

    Tab open(String route) {
        page.navigate("/#/" + route);
        return this;
    }

    /** Opens the scoring view at an epoch, counted from 0 as the API counts. */
    Tab score(String study, int epoch) {
        open("studies/" + study + "/score?epoch=" + (epoch + 1));
        awaitEpoch(epoch);
        return this;
    }

    void awaitEpoch(int epoch) {
        assertThat(page.locator(".signals")).hasAttribute("data-shown-epoch", Integer.toString(epoch));
    }

    void awaitSaved() {
        assertThat(page.locator("[data-saved=true]")).hasText("Saved");
    }

    void press(String... keys) {
        for (String key : keys) {
            page.keyboard().press(key);
        }
    }

    void signInWithForm(String username, String password) {
        field("Username").fill(username);
        field("Password").fill(password);
        press("Enter");
    }

    void upload(Path... files) {
        page.waitForFileChooser(() -> button("Upload recordings").click()).setFiles(files);
    }

    void dragOver() {
        JSHandle transfer = page.evaluateHandle("new DataTransfer()");
        transfer.evaluate("(it) => it.items.add(new File([], 'dragged'))");
        page.dispatchEvent("main", "dragover", Map.of("dataTransfer", transfer));
    }

    void drop(Path... files) throws IOException {
        JSHandle transfer = page.evaluateHandle("new DataTransfer()");
        for (Path file : files) {
            transfer.evaluate(
                    "(it, [name, data]) => it.items.add(new File([Uint8Array.from(atob(data), (c) => c.charCodeAt(0))], name))",
                    List.of(
                            file.getFileName().toString(),
                            Base64.getEncoder().encodeToString(Files.readAllBytes(file))));
        }
        page.dispatchEvent("main", "drop", Map.of("dataTransfer", transfer));
    }

    Locator button(String name) {
        return named(AriaRole.BUTTON, name);
    }

    Locator link(String name) {
        return named(AriaRole.LINK, name);
    }

    Locator card(String title) {
        return named(AriaRole.REGION, title);
    }

    Locator field(String label) {
        return page.getByLabel(label, new Page.GetByLabelOptions().setExact(true));
    }

    Locator text(String part) {
        return page.getByText(part);
    }

    Locator dialog() {
        return page.getByRole(AriaRole.DIALOG);
    }

    /** Presses a button of the open dialog, and waits for the dialog to close. */
    void confirm(String action) {
        dialog().getByRole(
                        AriaRole.BUTTON,
                        new Locator.GetByRoleOptions().setName(action).setExact(true))
                .click();
        assertThat(dialog()).hasCount(0);
    }

    /** The row of a named table that holds this text. */
    Locator row(String table, String text) {
        return named(AriaRole.TABLE, table).locator("tbody tr").filter(new Locator.FilterOptions().setHasText(text));
    }

    /** A named value on a card. */
    Locator figure(String card, String name) {
        return card(card).locator("dt:text-is(\"" + name + "\") + dd");
    }

    /** Drags along a trace, between two shares of its pane's width. */
    void drag(String trace, double from, double to) {
        Locator label = page.locator("li[title='" + trace + "']");
        BoundingBox lane = label.boundingBox();
        BoundingBox pane = page.locator(".pane")
                .filter(new Locator.FilterOptions().setHas(label))
                .locator(".overlay")
                .boundingBox();
        double y = lane.y + lane.height * 0.7;
        drag(pane.x + from * pane.width, y, pane.x + to * pane.width, y);
    }

    void drag(double fromX, double fromY, double toX, double toY) {
        page.mouse().move(fromX, fromY);
        page.mouse().down();
        page.mouse().move(toX, toY, new Mouse.MoveOptions().setSteps(3));
        page.mouse().up();
    }

    /** The text of the PDF behind a link. */
    String pdf(String link) throws IOException {
        Path file = page.waitForDownload(() -> link(link).click()).path();
        try (PDDocument document = Loader.loadPDF(Files.readAllBytes(file))) {
            return new PDFTextStripper().getText(document);
        }
    }

    void photograph(String name) {
        page.screenshot(new Page.ScreenshotOptions().setPath(Path.of("target", "screenshots", name + ".png")));
    }

    private Locator named(AriaRole role, String name) {
        return page.getByRole(role, new Page.GetByRoleOptions().setName(name).setExact(true));
    }

    void close() {
        page.context().close();
        Assertions.assertThat(complaints)
                .as("errors in the browser's console")
                .filteredOn(complaint -> expected.stream().noneMatch(complaint::contains))
                .isEmpty();
    }
}
