package org.somnigraph.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.somnigraph.testkit.ServeProcess;

/** Keycloak itself, set up by the very commands that docs/security.md gives. */
@EnabledIfSystemProperty(
        named = "somnigraph.keycloak",
        matches = "true",
        disabledReason = "Run with -Dsomnigraph.keycloak")
class KeycloakIT {
    private static final String PORTAL_SECRET = "the-portals-secret-in-this-test";
    private static final String PROGRAM_SECRET = "the-programs-secret-in-this-test";

    private static Keycloak keycloak;
    private static ServeProcess serve;

    @BeforeAll
    static void followTheRecipe(@TempDir Path folder) throws IOException {
        keycloak = new Keycloak(folder);
        serve = ServeProcess.start(
                folder.resolve("data"),
                Map.of(
                        "QUARKUS_OIDC_TENANT_ENABLED", "true",
                        "QUARKUS_OIDC_AUTH_SERVER_URL", keycloak.issuer(),
                        "QUARKUS_OIDC_CLIENT_ID", "somnigraph",
                        "QUARKUS_OIDC_CREDENTIALS_SECRET", PORTAL_SECRET,
                        "SOMNIGRAPH_ADMIN_USERNAMES", "admin-a"));
        Matcher recipe = Pattern.compile("(?s)#### Keycloak\n.*?```sh\n(.*?)```")
                .matcher(Files.readString(Path.of(System.getProperty("somnigraph.root"), "docs/security.md")));
        assertThat(recipe.find()).isTrue();
        keycloak.administer(
                recipe.group(1),
                Map.of(
                        "PORTAL", serve.address().toString(),
                        "PORTAL_SECRET", PORTAL_SECRET,
                        "PROGRAM_SECRET", PROGRAM_SECRET));
        Stream.of("admin-a", "scorer-a").forEach(keycloak::addPerson);
    }

    @AfterAll
    static void stop() {
        try (Keycloak issuer = keycloak;
                ServeProcess services = serve) {
            assertThat(services.program().output()).doesNotContain("ERROR", "@example.org");
        }
    }

    @Test
    void aPersonSignsInAtKeycloakAndOutOfThePortal() throws IOException, InterruptedException {
        Keycloak.Browser browser = new Keycloak.Browser("admin-a");

        Api portal = signIn(browser);

        JsonNode me = portal.get("me").expect(200).json();
        assertThat(me.path("username").asText()).isEqualTo("admin-a");
        assertThat(me.path("name").asText()).isEqualTo("Test admin-a");
        assertThat(me.path("networkAdmin").asBoolean()).isTrue();
        assertThat(browser.cookies.keySet()).noneMatch(name -> name.startsWith("q_"));

        portal.send("DELETE", "/auth/session", "").expect(204);

        portal.get("me").expect(401);
        // Keycloak's own session goes on.
        signIn(browser).get("me").expect(200);
        assertThat(browser.passwordsTyped).isEqualTo(1);
    }

    @Test
    void aProgramUploadsWithItsAccessTokenOnceItHasARole() throws IOException, InterruptedException {
        Api program = bearer(
                keycloak.tokens("lab-uploader", PROGRAM_SECRET, Map.of("grant_type", "client_credentials")),
                "access_token");
        program.get("studies").expect(403);

        new Api(serve)
                .send("PUT", "sites/main/members/service-account-lab-uploader", "{\"role\": \"SCORER\"}")
                .expectSuccess();

        assertThat(program.stage("main", Nights.another()).path("createdBy").asText())
                .isEqualTo("service-account-lab-uploader");
    }

    /** The portal's own client has no Audience mapper, and its ID tokens are the ones that are meant for us. */
    @Test
    void theDefaultAccessTokenAndTheIdTokenAreRefusedWithTheirReasons() throws IOException, InterruptedException {
        String back = serve.address() + "/auth/oidc";
        URI answer = new Keycloak.Browser("scorer-a")
                .goUntil(
                        keycloak.issuer()
                                + "/protocol/openid-connect/auth?response_type=code&scope=openid&client_id=somnigraph"
                                + "&redirect_uri=" + back,
                        "/auth/oidc");
        String code = answer.getQuery().replaceFirst(".*\\bcode=([^&]+).*", "$1");
        JsonNode tokens = keycloak.tokens(
                "somnigraph",
                PORTAL_SECRET,
                Map.of("grant_type", "authorization_code", "code", code, "redirect_uri", back));

        assertThat(bearer(tokens, "access_token").get("me").expect(401).text()).contains("audience `somnigraph`");
        assertThat(bearer(tokens, "id_token").get("me").expect(401).text()).contains("This is an ID token");
        bearer(tokens, "refresh_token").get("me").expect(401);
    }

    private static Api signIn(Keycloak.Browser browser) throws IOException, InterruptedException {
        assertThat(browser.goUntil(serve.address() + "/auth/oidc", "/")).hasNoQuery();
        return new Api(serve.address(), "").with("Cookie", browser.cookieHeader());
    }

    private static Api bearer(JsonNode tokens, String kind) {
        return new Api(serve.address(), tokens.get(kind).asText());
    }
}
