package org.somnigraph.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.APIResponse;
import com.microsoft.playwright.options.Cookie;
import com.microsoft.playwright.options.FilePayload;
import com.microsoft.playwright.options.RequestOptions;
import com.microsoft.playwright.options.SameSiteAttribute;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class SafetyIT {
    private static final String FILE_NAME = "<img src=x onerror=alert(1)>.edf";
    private static final String LABEL = "<i>C4<u>";
    private static final String SUBJECT = "<b>x</b><script>alert(1)</script>";

    @RegisterExtension
    final Lab lab = new Lab();

    @Test
    void markupInAFileNameAChannelLabelOrASubjectCodeShowsAsText() throws IOException {
        byte[] recording = Files.readAllBytes(Relabelled.recording(lab.file("marked.edf"), "C3-M2", LABEL));
        Tab tab = lab.as("scorer-a").open("");
        tab.page().setInputFiles("input[type=file]", new FilePayload(FILE_NAME, "application/octet-stream", recording));
        assertThat(tab.row("Studies", FILE_NAME)).containsText("To review");
        assertShownAsText(tab, FILE_NAME);

        tab.row("Studies", FILE_NAME).locator("a").click();
        tab.link("Recording").click();
        tab.button("Set subject code").click();
        tab.field("Subject code").fill(SUBJECT);
        tab.confirm("Save");
        tab.button("Change channels").click();
        tab.field("Frontal EEG").selectOption(LABEL);
        tab.confirm("Stage with these");
        assertShownAsText(tab, FILE_NAME, LABEL, SUBJECT);

        for (String view : List.of("Night", "Score", "Compare", "Explain")) {
            tab.link(view).click();
            assertThat(tab.link(view)).hasAttribute("aria-current", "page");
            assertShownAsText(tab, LABEL, SUBJECT);
        }
        tab.link("Worklist").click();
        assertThat(tab.row("Studies", SUBJECT)).isVisible();
        assertShownAsText(tab, FILE_NAME, SUBJECT);
    }

    @Test
    void theContentSecurityPolicyAllowsNoInlineScriptOrStyle() {
        Tab tab = lab.signedOut().expecting("Content Security Policy");
        String policy = tab.page().navigate("/").headerValue("Content-Security-Policy");
        assertThat(policy)
                .contains("default-src 'none'", "script-src 'self'", "connect-src 'self'", "frame-ancestors 'none'")
                .doesNotContain("unsafe", "*", "http");

        Object effects = tab.page().evaluate("""
                () => {
                  document.head.appendChild(document.createElement("script")).textContent = "window.ran = true";
                  document.head.appendChild(document.createElement("style")).textContent = "body { display: none }";
                  return [window.ran === true, getComputedStyle(document.body).display === "none"];
                }""");
        assertThat(effects).isEqualTo(List.of(false, false));
    }

    @Test
    void theSessionCookieIsHiddenFromScriptsAndChangesNothingWithoutThePortalsHeader() throws IOException {
        String study = lab.stagedNap();
        Tab tab = lab.as("scorer-a").open("");
        List<Cookie> cookies = tab.page().context().cookies();
        assertThat(cookies)
                .isNotEmpty()
                .allMatch(cookie -> cookie.httpOnly && cookie.sameSite == SameSiteAttribute.STRICT);
        assertThat(tab.page().evaluate("document.cookie")).isEqualTo("");

        // A form on another site could send this much, were the cookie to go along.
        APIResponse bare = tab.page()
                .request()
                .post(
                        "/api/v1/studies/" + study + "/restage",
                        RequestOptions.create().setData(Map.of()));
        assertThat(bare.status()).isEqualTo(403);
        APIResponse preflight = tab.page()
                .request()
                .fetch(
                        "/api/v1/studies/" + study,
                        RequestOptions.create()
                                .setMethod("OPTIONS")
                                .setHeader("Origin", "null")
                                .setHeader("Access-Control-Request-Method", "DELETE")
                                .setHeader("Access-Control-Request-Headers", "x-requested-with"));
        assertThat(preflight.headers()).doesNotContainKey("access-control-allow-origin");
    }

    @Test
    void signingOutEndsTheSessionAndLeavesNoPatientDetailInTheBrowser() throws IOException {
        String study = lab.stagedNap();
        Tab tab = lab.as("scorer-a").open("");
        tab.field("Search").fill("nap.edf");
        tab.score(study, 3).press("u", "ArrowUp");
        tab.awaitSaved();
        assertThat(tab.text("59 unviewed").or(tab.text("58 unviewed"))).isVisible();
        List<Cookie> session = tab.page().context().cookies();
        tab.button("Sign out").click();
        assertThat(tab.field("Username")).isVisible();

        String stored = (String)
                tab.page().evaluate("JSON.stringify([{ ...localStorage }, { ...sessionStorage }, location.href])");
        assertThat(stored).contains("somnigraph.display").doesNotContain("nap.edf", study);
        assertThat(lab.api().currentScoring(study).path("viewed")).isNotEmpty();
        tab.page().context().addCookies(session);
        assertThat(tab.page().request().get("/api/v1/me").status()).isEqualTo(401);
    }

    private static void assertShownAsText(Tab tab, String... texts) {
        for (String text : texts) {
            assertThat(tab.page().locator("main")).containsText(text);
        }
        assertThat(tab.page().locator("main :is(img, b, i, u, script)")).hasCount(0);
    }
}
