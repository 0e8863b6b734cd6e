package org.somnigraph.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.ColorScheme;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;

/** axe-core's accessibility rules. */
final class Axe {
    private static final String SOURCE = source();
    private static final String FINDINGS = """
            async (coloursOnly) => {
              const { violations } = await axe.run({ resultTypes: ["violations"], preload: false,
                ...(coloursOnly && { runOnly: ["color-contrast", "link-in-text-block"] }) });
              return violations.flatMap(({ id, impact, nodes }) =>
                nodes.map(({ html, failureSummary }) => `${impact} ${id}: ${html} ${failureSummary}`)).join("\\n");
            }""";

    private Axe() {}

    /** Fails on a finding of any weight, in either theme. Only the colours differ between the two. */
    static void check(Tab tab, String name) {
        Page page = tab.page();
        assertThat(page.locator(".spinner")).hasCount(0);
        if (page.evaluate("typeof axe").equals("undefined")) {
            page.evaluate(SOURCE + ";null");
        }
        for (ColorScheme scheme : new ColorScheme[] {ColorScheme.DARK, ColorScheme.LIGHT}) {
            String theme = scheme.name().toLowerCase(Locale.ROOT);
            page.emulateMedia(new Page.EmulateMediaOptions().setColorScheme(scheme));
            assertThat(page.locator("html")).hasAttribute("data-theme", theme);
            assertThat((String) page.evaluate(FINDINGS, scheme == ColorScheme.DARK))
                    .as(name + ", " + theme)
                    .isEmpty();
        }
    }

    private static String source() {
        try (InputStream script = Axe.class.getResourceAsStream("/axe.min.js")) {
            return new String(script.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
