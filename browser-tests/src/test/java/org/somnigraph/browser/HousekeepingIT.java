package org.somnigraph.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The dialogs that are used seldom. */
class HousekeepingIT {
    @RegisterExtension
    final Lab lab = new Lab();

    @Test
    void aStudyIsDeletedAfterAQuestion() throws IOException {
        // The deletion can overtake the detection that opening the study began.
        Tab tab = lab.administrator().expecting("/detection").open("studies/" + lab.stagedNap() + "/recording");

        tab.button("Delete study").click();
        tab.confirm("Delete for good");

        assertThat(tab.text("Study deleted")).isVisible();
        assertThat(lab.api().get("/studies?site=" + lab.site()).path("items")).isEmpty();
    }

    @Test
    void aVersionGetsAnAliasAndASiteIsPinnedToIt() {
        String model = lab.api().get("/models").path("default").asText();
        String site = lab.api().get("/sites/" + lab.site()).path("name").asText();
        Tab tab = lab.administrator().open("admin/models");

        tab.link(model).click();
        tab.button("Add an alias").click();
        tab.dialog().locator("[name=alias]").fill("trusted");
        tab.confirm("Add");
        tab.button("Remove @trusted").click();
        tab.confirm("Remove");
        assertThat(tab.button("Remove @trusted")).hasCount(0);

        tab.open("admin/sites").button("Edit " + site).click();
        tab.dialog().locator("[name=model]").selectOption(model);
        tab.confirm("Save");
        assertThat(tab.row("Sites", "Pinned to " + model)).containsText(site);
    }

    /** The site has no study, so nothing is sent; the address is the platform's own all the same. */
    @Test
    void aWebhookIsAllowedCreatedAndRemoved() {
        String hook = lab.address() + "/hook";
        Tab tab = lab.administrator().open("admin/sites");

        tab.link("Tokens and webhooks").click();
        tab.button("Allowed origins").click();
        tab.dialog().locator("[name=origins]").fill(lab.address());
        tab.confirm("Save");
        tab.button("New webhook").click();
        tab.dialog().locator("[name=url]").fill(hook);
        tab.button("Create webhook").click();
        assertThat(tab.dialog().locator("pre")).not().isEmpty();
        tab.confirm("Done");
        tab.button("Remove " + hook).click();
        tab.confirm("Remove");

        assertThat(tab.text("None yet. A webhook")).isVisible();
    }

    @Test
    void aPersonChangesTheirPasswordAndSignsInWithIt() {
        String changed = "another long password";
        lab.api().send("POST", "/people", Map.of("username", "reader-c", "password", Platform.PASSWORD));
        Tab tab = lab.signedOut().open("");
        tab.signInWithForm("reader-c", Platform.PASSWORD);

        tab.button("reader-c").click();
        tab.button("Change password").click();
        tab.dialog().locator("[name=current]").fill(Platform.PASSWORD);
        tab.dialog().locator("[name=password]").fill(changed);
        tab.dialog().locator("[name=again]").fill(changed);
        tab.confirm("Change password");
        tab.button("Sign out").click();
        tab.signInWithForm("reader-c", changed);

        assertThat(tab.button("reader-c")).isVisible();
    }
}
