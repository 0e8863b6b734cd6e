package org.somnigraph.study.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.somnigraph.faults.Fault;

/** Walks every route of the OpenAPI document. A new route fails these tests until {@link ListedRoutes} has it. */
@QuarkusTest
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class AccessWalkTest {
    private static final String SUBJECT = "subject-of-the-first-site";
    private static final String NO_SUCH_ID = UUID.randomUUID().toString();

    private static final List<String> SIGN_IN_ROUTES =
            List.of("GET /auth/options", "POST /auth/session", "DELETE /auth/session", "GET /auth/oidc");

    /** All that someone who is blind may call of what has a study or a round in its path. */
    private static final List<String> OPEN_WHILE_BLIND = List.of(
            "GET studies/{id}/signals",
            "GET studies/{id}/quality",
            "GET rounds/{round}",
            "GET rounds/{round}/staging",
            "PATCH rounds/{round}/staging",
            "POST rounds/{round}/submit");

    private final Map<String, Integer> leastRole = ListedRoutes.withLeastRole();

    @Test
    void theListHoldsEveryRouteOfTheOpenApiDocument() {
        List<String> documented = new ArrayList<>();
        Client.ANONYMOUS
                .get("/q/openapi?format=json")
                .ok()
                .path("paths")
                .properties()
                .forEach(path -> path.getValue()
                        .fieldNames()
                        .forEachRemaining(method -> documented.add(method.toUpperCase(Locale.ROOT) + " "
                                + path.getKey().replace("/api/v1/", ""))));
        assertThat(documented)
                .containsExactlyInAnyOrderElementsOf(Stream.concat(leastRole.keySet().stream(), SIGN_IN_ROUTES.stream())
                        .toList());
    }

    @Test
    void theOpenApiDocumentSaysWhichFieldsMayBeNull() {
        JsonNode study =
                Client.ANONYMOUS.get("/q/openapi?format=json").ok().at("/components/schemas/StudyDetail/properties");
        assertThat(study.path("signedBy").findValuesAsText("type")).containsExactly("string", "null");
        assertThat(study.path("site").findValuesAsText("type")).containsExactly("string");
    }

    @Test
    void theOpenApiDocumentSaysThatDownloadsAreBytes() {
        JsonNode paths = Client.ANONYMOUS.get("/q/openapi?format=json").ok().path("paths");
        for (String route : List.of(
                "studies/{id}/exports/{format}",
                "models/{name}/versions/{version}/package",
                "rounds/{round}/report.pdf")) {
            JsonNode types = paths.path("/api/v1/" + route).at("/get/responses/200/content");
            assertThat(types.has("application/octet-stream")).as(route).isTrue();
            assertThat(types.findValuesAsText("format")).as(route).containsOnly("binary");
        }
    }

    @Test
    void theOpenApiDocumentDescribesEveryWayToMakeAStudyAndTheWorklistsRows() {
        JsonNode document = Client.ANONYMOUS.get("/q/openapi?format=json").ok();
        for (String route : List.of("studies", "studies/sample", "studies/join")) {
            JsonNode responses = document.path("paths").path("/api/v1/" + route).at("/post/responses");
            assertThat(responses.has("200")).as(route).isFalse();
            assertThat(responses.path("202").findValuesAsText("$ref"))
                    .as(route)
                    .containsExactly("#/components/schemas/StudyDetail");
        }
        assertThat(document.at("/components/schemas/WorklistItem/properties").fieldNames())
                .toIterable()
                .contains("id", "problem", "warnings");
    }

    @Test
    void everyRouteRefusesNoTokenAndAWrongOne() {
        Map<String, String> things = furnish(Lab.open());
        List<Client> strangers = List.of(
                Client.ANONYMOUS,
                Client.bearer("wrong"),
                Client.bearer("smg_wrong"),
                Client.ANONYMOUS.with("Cookie", "somnigraph_session=wrong").with("X-Requested-With", "test"));
        for (String route : leastRole.keySet()) {
            strangers.forEach(stranger ->
                    assertThat(call(stranger, route, things).status()).as(route).isEqualTo(401));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3})
    void eachRoleReachesItsOwnRoutesAndNoOthers(int role) {
        Lab lab = Lab.open();
        Map<String, String> things = furnish(lab);
        Client caller = List.of(lab.reader(), lab.scorer(), lab.admin(), Platform.admin())
                .get(role);
        List<String> deletionsLast = leastRole.keySet().stream()
                // What lies within a thing goes before the thing itself.
                .sorted(Comparator.comparing(route -> route.startsWith("DELETE") ? 1000 - route.length() : 0))
                .toList();
        for (String route : deletionsLast) {
            if (route.equals("POST studies/sample") && role > 1) {
                // Once is enough for a night of eight hours.
                continue;
            }
            Client.Reply reply = call(caller, route, things);
            if (role < leastRole.get(route)) {
                assertThat(reply.status()).as(route).isEqualTo(403);
            } else {
                assertThat(reply.status())
                        .as(route + " " + reply.text())
                        .isNotIn(401, 403)
                        .isLessThan(500);
                assertThat(reply.text()).as(route).doesNotContain("There is no such study", "There is no such site");
            }
        }
    }

    @Test
    void nothingOfAnotherSiteIsReadChangedOrShownToExist() {
        Lab lab = Lab.open();
        Map<String, String> things = furnish(lab);
        Map<String, String> nothings = new HashMap<>(things);
        Stream.of("id", "scoring", "upload", "token", "webhook", "round")
                .forEach(name -> nothings.put(name, UUID.randomUUID().toString()));
        nothings.put("site", "no-such-site");
        Lab other = Lab.open();
        List<Client> outsiders = List.of(other.admin(), Lab.browser(other.person("SITE_ADMIN")), other.reader());
        lab.admin()
                .json(
                        "PUT",
                        lab.path("model"),
                        "{'model': '%s'}",
                        lab.reader().get("models").ok().path("default").asText())
                .ok();
        snapshot(lab, things);
        List<String> before = snapshot(lab, things);

        for (String route : leastRole.keySet()) {
            for (Client outsider : outsiders) {
                Client.Reply reply = call(outsider, route, things);
                Client.Reply forNothing = call(outsider, route, nothings);
                assertThat(reply.status()).as(route).isEqualTo(forNothing.status());
                assertThat(reply.text())
                        .as(route)
                        .isEqualTo(forNothing.text())
                        .doesNotContain(lab.id(), things.get("id"), SUBJECT);
                if (route.matches(".*\\{(site|id|upload|round)}.*")) {
                    assertThat(reply.status()).as(route).isEqualTo(404);
                }
            }
        }
        for (String list : List.of(
                "studies",
                "studies?q=" + things.get("id"),
                "studies/statistics.csv",
                "audit",
                "audit?study=" + things.get("id"))) {
            assertThat(other.admin().get(list).is(200).text())
                    .as(list)
                    .doesNotContain(lab.id(), things.get("id"), SUBJECT);
        }
        String own = other.staged(1);
        other.admin().get(own + "/scorings/" + things.get("scoring")).refused(Fault.NOT_FOUND);
        other.admin().get(own + "/agreement?reference=" + things.get("scoring")).refused(Fault.NOT_FOUND);
        other.admin().delete(other.path("tokens/" + things.get("token"))).refused(Fault.NOT_FOUND);
        other.admin().delete(other.path("webhooks/" + things.get("webhook"))).refused(Fault.NOT_FOUND);
        other.admin()
                .post("studies", Client.Part.text("site", lab.id()), Client.Part.file("n.edf", Lab.night(2)))
                .refused(Fault.NOT_FOUND);
        assertThat(own).as("the same recording at another site").doesNotContain(things.get("id"));
        other.admin().delete(own).is(204);

        assertThat(snapshot(lab, things)).isEqualTo(before);
    }

    @Test
    void aRoleAtOneSiteGivesNothingAtAnother() {
        Lab administered = Lab.open();
        Lab read = Lab.open();
        String username = administered.person("SITE_ADMIN");
        read.admin()
                .json("PUT", read.path("members/" + username), "{'role': 'READER'}")
                .ok();
        Map<String, String> things = furnish(read);
        Client person = Lab.browser(username);
        leastRole.forEach((route, role) -> {
            if (role > 0 && !route.matches("OPTIONS .*|.*/infer")) {
                assertThat(call(person, route, things).status()).as(route).isEqualTo(403);
            }
        });
    }

    /** A network administrator reaches every route, so only the blind can be what refuses them. */
    @Test
    void aBlindScorerGetsNoStageFromAnyRoute() {
        Lab lab = Lab.open();
        Map<String, String> things = furnish(lab);
        String study = "studies/" + things.get("id");
        String username = lab.person("SITE_ADMIN");
        Platform.admin()
                .json("PATCH", "people/" + username, "{'networkAdmin': true}")
                .ok();
        String reference = lab.person("SCORER");
        String colleague = lab.person("SCORER");
        BlindRound round = BlindRound.open(lab, List.of(study), reference, username, colleague);
        round.submit(Lab.browser(reference), "N3");
        round.submit(Lab.browser(colleague), "R");
        things.put("round", BlindRound.idOf(round.path()));
        Client person = Lab.browser(username);

        lab.score(study, "W");
        readEverything(person, things);
        Map<String, String> before = readEverything(person, things);
        lab.score(study, "N2", "R");
        lab.sign(study);
        assertThat(readEverything(person, things))
                .as("the answers, once every stage is another")
                .isEqualTo(before);

        for (String route : leastRole.keySet()) {
            if (route.equals("POST studies/sample")) {
                // BlindingTest sends the recording again, which is answered by the same code.
                continue;
            }
            Client.Reply reply = call(person, route, things);
            if (route.matches(".*\\{(id|round)}.*") && !OPEN_WHILE_BLIND.contains(route)) {
                reply.refused(Fault.BLINDED);
            }
            assertThat(reply.status()).as(route).isLessThan(500);
            if (!route.contains("models")) {
                assertThat(reply.text()).as(route).doesNotContain("\"N2\"", "\"N3\"", "\"R\"", ",N2,", SUBJECT);
            }
        }
        person.get(lab.path("activity")).refused(Fault.BLINDED);
        person.get("shadows").refused(Fault.BLINDED);
        person.get(study + "/signals").is(200);
        round.submit(person, "W");
        assertThat(person.get(study + "/hypnogram.csv").is(200).text()).contains(",N2,");
    }

    /** But for what moves by itself: a webhook's last attempt, and the lists' exports, which BlindingTest reads. */
    private Map<String, String> readEverything(Client caller, Map<String, String> things) {
        return leastRole.keySet().stream()
                .filter(route -> route.startsWith("GET") && !route.matches(".*(statistics.csv|entries.csv|webhooks)"))
                .collect(Collectors.toMap(
                        route -> route, route -> call(caller, route, things).text()));
    }

    private static Map<String, String> furnish(Lab lab) {
        String study = lab.staged(1, Client.Part.text("subject", SUBJECT));
        Map<String, String> things = new HashMap<>(Map.of(
                "site",
                lab.id(),
                "id",
                study.replace("studies/", ""),
                "format",
                "json",
                "username",
                "someone",
                "name",
                "no-such-model",
                "version",
                "1",
                "alias",
                "stable"));
        things.put(
                "scoring", lab.reader().get(study).ok().path("currentScoring").asText());
        things.put(
                "token",
                lab.admin()
                        .json("POST", lab.path("tokens"), "{'name': 'spare'}")
                        .ok()
                        .path("id")
                        .asText());
        String upload = lab.scorer()
                .with("Tus-Resumable", "1.0.0")
                .with("Upload-Length", 1000)
                .send("POST", "uploads", new byte[0])
                .is(201)
                .header("Location");
        things.put("upload", upload.replace("/api/v1/uploads/", ""));
        lab.admin()
                .json("PUT", lab.path("members/someone"), "{'role': 'READER'}")
                .ok();
        for (String scorer : List.of("scorer-a", "scorer-b")) {
            lab.admin()
                    .json("PUT", lab.path("members/" + scorer), "{'role': 'SCORER'}")
                    .ok();
        }
        things.put(
                "round",
                BlindRound.idOf(BlindRound.open(lab, List.of(study), "scorer-a", "scorer-b")
                        .path()));
        // A server of the tests' own, allowed only while the webhook is made.
        String origin = Platform.issuer().address();
        Platform.admin()
                .json("PUT", "webhook-origins", "{'origins': ['%s']}", origin)
                .ok();
        things.put(
                "webhook",
                lab.admin()
                        .json("POST", lab.path("webhooks"), "{'url': '%s/'}", origin)
                        .ok()
                        .path("id")
                        .asText());
        Platform.admin().json("PUT", "webhook-origins", "{'origins': []}").ok();
        return things;
    }

    private static List<String> snapshot(Lab lab, Map<String, String> things) {
        String study = "studies/" + things.get("id");
        lab.scorer()
                .with("Tus-Resumable", "1.0.0")
                .send("HEAD", "uploads/" + things.get("upload"), new byte[0])
                .is(200);
        return Stream.of(
                        "studies",
                        study,
                        study + "/scorings",
                        study + "/signals",
                        "sites",
                        "models",
                        lab.path("members"),
                        lab.path("tokens"),
                        lab.path("channels"),
                        lab.path("webhooks"),
                        lab.path("rounds"),
                        study + "/claim",
                        "audit")
                .map(path -> lab.admin().get(path).is(200).text())
                .toList();
    }

    private static Client.Reply call(Client caller, String route, Map<String, String> things) {
        String[] parts = route.split(" ", 2);
        String path = Pattern.compile("\\{(\\w+)}")
                        .matcher(parts[1])
                        .replaceAll(name -> things.getOrDefault(name.group(1), NO_SUCH_ID))
                + "?site=" + things.get("site");
        Client tus = caller.with("Tus-Resumable", "1.0.0");
        return parts[0].startsWith("P") ? tus.json(parts[0], path, "{}") : tus.send(parts[0], path, new byte[0]);
    }
}
