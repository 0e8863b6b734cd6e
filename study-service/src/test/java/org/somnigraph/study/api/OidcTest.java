package org.somnigraph.study.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.InstanceOfAssertFactories.STRING;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import java.net.URI;
import java.net.URLEncoder;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.somnigraph.faults.Fault;

@QuarkusTest
class OidcTest {
    private Issuer issuer;
    private Lab lab;
    private String username;

    @BeforeEach
    void grantARole() {
        issuer = Platform.issuer();
        lab = Lab.open();
        username = "oidc-" + lab.id();
        lab.admin()
                .json("PUT", lab.path("members/" + username), "{'role': 'READER'}")
                .ok();
    }

    @Test
    void theIssuersTokenGetsTheRolesThatSitesGranted() {
        Client person = Client.bearer(issuer.token(username, Map.of("name", "Reader A")));
        JsonNode me = person.get("me").ok();
        assertThat(me.path("name").asText()).isEqualTo("Reader A");
        assertThat(me.path("sites").findValuesAsText("role")).containsExactly("READER");
        person.get("studies").is(200);
        person.get("people").refused(Fault.FORBIDDEN);
        Client.bearer(issuer.token("stranger-" + lab.id(), Map.of()))
                .get("studies")
                .refused(Fault.FORBIDDEN);
        Client.bearer(issuer.token("oidc-admin", Map.of())).get("people").is(200);
    }

    @Test
    void tokensThatAreExpiredWronglySignedOrForAnotherAudienceAreRefused() {
        String good = issuer.token(username, Map.of());
        Client.bearer(good).get("studies").is(200);
        Map<String, String> bad = Map.of(
                "expired", issuer.token(username, Map.of("exp", Instant.now().getEpochSecond() - 120)),
                "wrongly signed",
                        issuer.token(username, Map.of(), Issuer.newKeys().getPrivate()),
                "for another audience", issuer.token(username, Map.of("aud", "another-service")),
                "of another issuer", issuer.token(username, Map.of("iss", issuer.address() + "/other")),
                "unsigned", Issuer.encoded(Map.of("alg", "none")) + "." + good.split("\\.", -1)[1] + ".",
                "of someone else with the same username", issuer.token(username, Map.of("sub", "another-subject")),
                "in a local account's name", issuer.token("admin", Map.of()));
        bad.forEach(
                (fault, token) -> assertThat(Client.bearer(token).get("studies").status())
                        .as(fault)
                        .isEqualTo(401));
    }

    @Test
    void aTokenThatTheIssuerAddressedElsewhereIsToldSo() {
        Map<String, Object> elsewhere = Map.of("aud", "account");

        assertThat(Client.bearer(issuer.token(username, elsewhere)).get("me").refused(Fault.UNAUTHENTICATED))
                .contains("the audience `somnigraph`");
        assertThat(Client.bearer(issuer.token(username, Map.of("iss", issuer.address() + "/other")))
                        .get("me")
                        .refused(Fault.UNAUTHENTICATED))
                .contains("another issuer");
        assertThat(Client.bearer(issuer.token(
                                username, elsewhere, Issuer.newKeys().getPrivate()))
                        .get("me")
                        .refused(Fault.UNAUTHENTICATED))
                .doesNotContain("audience");
    }

    @Test
    void anIdTokenIsNoBearer() {
        for (Map<String, Object> marks : List.<Map<String, Object>>of(
                Map.of("typ", "ID"), Map.of("at_hash", "x"), Map.of("nonce", "x"), Map.of("tid", "t", "ver", "2.0"))) {
            assertThat(Client.bearer(issuer.token(username, marks)).get("me").refused(Fault.UNAUTHENTICATED))
                    .contains("ID token");
        }
        // Keycloak's access tokens once had a nonce too.
        Client.bearer(issuer.token(username, Map.of("typ", "Bearer", "nonce", "x")))
                .get("me")
                .is(200);
        Client.bearer(issuer.token(username, Map.of("tid", "t", "ver", "2.0", "azp", "a")))
                .get("me")
                .is(200);
    }

    @Test
    void aGuestOfEntraGetsInAndAnUnusableNameIsToldSo() {
        String guest = "o'" + lab.id() + "_example.org#EXT#@tenant.example.org";
        lab.admin()
                .json("PUT", lab.path("members/" + URLEncoder.encode(guest, UTF_8)), "{'role': 'READER'}")
                .ok();

        Client.bearer(issuer.token(guest, Map.of())).get("studies").is(200);
        assertThat(Client.bearer(issuer.token("a:b", Map.of())).get("me").refused(Fault.UNAUTHENTICATED))
                .contains("username must be");
    }

    /** The tests bind by `uid,sub`. Okta's access tokens have the ID token's `sub` as `uid`, and the login as `sub`. */
    @Test
    void oktasTwoTokensAreOneIdentityWhicheverCameFirst() {
        Client before = Client.bearer(issuer.token(username, Map.of("sub", username)));
        Client program = Client.bearer(issuer.token(username, Map.of("sub", username, "uid", "id-of-" + username)));

        before.get("me").is(200);
        program.get("me").is(200);
        assertThat(signIn(new HashMap<>(), UnaryOperator.identity())).last().isEqualTo("/");
        program.get("me").is(200);
    }

    @Test
    void anAccountThatIsUnboundGoesToTheNextIdentity() {
        Client first = Client.bearer(issuer.token(username, Map.of()));
        Client second = Client.bearer(issuer.token(username, Map.of("sub", "made-anew")));
        Client admin = Client.bearer(issuer.token("oidc-admin", Map.of()));
        Map<String, String> session = new HashMap<>();
        signIn(session, UnaryOperator.identity());
        assertThat(second.get("me").refused(Fault.UNAUTHENTICATED)).contains("another identity");

        JsonNode account =
                admin.json("PATCH", "people/" + username, "{'unbind': true}").ok();

        assertThat(account.path("bound").asBoolean(true)).isFalse();
        browser(session).get("me").is(401);
        second.get("studies").is(200);
        first.get("me").is(401);
    }

    @Test
    void aBrowserSignsInThroughTheIssuerAndGetsAnOrdinarySession() {
        Map<String, String> cookies = new HashMap<>();

        List<String> visited = signIn(cookies, UnaryOperator.identity());

        assertThat(visited.get(1)).startsWith(issuer.address() + "/authorize").contains("code_challenge=");
        assertThat(cookies).containsOnlyKeys("somnigraph_session");
        assertThat(browser(cookies).get("me").ok().path("username").asText()).isEqualTo(username);
    }

    @Test
    void aRefusedSignInEndsAtThePortalWithItsReason() {
        Map<String, String> cookies = new HashMap<>();
        Client.bearer(issuer.token(username, Map.of())).get("me").is(200);
        Client.bearer(issuer.token("oidc-admin", Map.of()))
                .json("PATCH", "people/" + username, "{'disabled': true}")
                .ok();

        assertThat(signIn(cookies, UnaryOperator.identity())).last().isEqualTo("/?error=disabled");
        assertThat(signIn(cookies, next -> next.replaceFirst("\\?code=[^&]+", "?code=spent")))
                .last()
                .isEqualTo("/?error=not_verified");
        assertThat(signIn(cookies, next -> next.replaceFirst("\\?code=[^&]+", "?error=access_denied")))
                .last(STRING)
                .contains("/?error=access_denied");
        assertThat(cookies).doesNotContainKey("somnigraph_session");
    }

    /** Follows the redirects as far as the portal, each as it is changed, and gives their addresses. */
    private List<String> signIn(Map<String, String> cookies, UnaryOperator<String> change) {
        List<String> visited = new ArrayList<>();
        String next = "/auth/oidc";
        while (!URI.create(next).getPath().equals("/") && visited.size() < 6) {
            visited.add(next);
            Client.Reply reply =
                    browser(cookies).with("X-User", username).get(next).is(302);
            reply.headers("Set-Cookie").stream()
                    .map(header -> header.split(";", 2)[0].split("=", 2))
                    .forEach(cookie -> cookies.put(cookie[0], cookie[1]));
            cookies.values().removeIf(String::isEmpty);
            next = change.apply(reply.header("Location"));
        }
        visited.add(next);
        return visited;
    }

    private static Client browser(Map<String, String> cookies) {
        return Client.ANONYMOUS.with(
                "Cookie", cookies.entrySet().stream().map(Object::toString).collect(Collectors.joining("; ")));
    }
}
