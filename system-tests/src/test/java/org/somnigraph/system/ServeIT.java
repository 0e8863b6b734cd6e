package org.somnigraph.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.somnigraph.postgres.Folders;
import org.somnigraph.testkit.Program;
import org.somnigraph.testkit.ServeProcess;

/** The life of one installation under {@code serve}. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ServeIT {
    private Path parent;
    private Path data;
    private ServeProcess serve;
    private String firstOutput;
    private String token;

    @BeforeAll
    void startForTheFirstTime(@TempDir Path folder) {
        parent = folder;
        data = folder.resolve("lab data");
        serve = start(data);
        firstOutput = serve.program().output();
        token = printed("Bearer token");
    }

    @AfterAll
    void stop() {
        serve.close();
    }

    @Test
    void theFirstStartPrintsCredentialsThatWork() {
        String signIn = "{\"username\": \"admin\", \"password\": \"" + printed("Password") + "\"}";

        new Api(serve.address(), "").send("POST", "/auth/session", signIn).expect(204);
        new Api(serve.address(), "").get("studies").expect(401);
        api().get("studies").expect(200);
        assertThat(firstOutput).doesNotContain("WARN", "ERROR");
    }

    @Test
    void theRealNightIsStagedAsTheExpertAndTheCommandLineHaveIt(@TempDir Path scratch) throws IOException {
        Nights.assertTheRealNightIsStaged(api(), "main", scratch);
    }

    @Test
    void itStartsAgainAfterKillNineWithEverythingThere() {
        JsonNode staged = api().stage("main", Nights.another());
        String hypnogram = api().hypnogramCsv(staged);
        String justAccepted = api().upload("studies", Nights.another())
                .expect(202)
                .json()
                .get("id")
                .asText();

        serve.program().kill();
        serve = start(data);

        assertThat(api().hypnogramCsv(staged)).isEqualTo(hypnogram);
        api().awaitStaged(justAccepted);
        assertThat(serve.program().output()).doesNotContain(token, printed("Password"));
    }

    @Test
    void aCopyOfTheStoppedFolderRestoresElsewhere() throws IOException {
        String model = Packages.register(api(), "900");
        api().send("PUT", "sites/" + api().newSite("north") + "/model", "{\"model\": \"" + model + "\"}")
                .expect(200);
        JsonNode study = api().stage("north", Nights.another());
        String hypnogram = api().hypnogramCsv(study);
        String signals = "studies/" + study.get("id").asText() + "/signals?epoch=20";
        byte[] samples = api().get(signals).expect(200).body();

        serve.close();
        assertThat(data.resolve("postgres/data/postmaster.pid"))
                .as("a clean stop of the database")
                .doesNotExist();
        assertThat(serve.program().output()).doesNotContain("ERROR");
        Path restored = copy(data, parent.resolve("restored"));
        Folders.delete(data);
        data = restored;
        serve = start(data);

        assertThat(api().hypnogramCsv(study)).isEqualTo(hypnogram);
        assertThat(api().get(signals).expect(200).body()).isEqualTo(samples);
        assertThat(api().stage("north", Nights.another()).get("model").asText()).isEqualTo(model);
    }

    @Test
    void aFolderOrPortInUseIsRefusedPlainly() {
        assertRefused(ServeProcess.command(data, 0), "is in use by another Somnigraph");
        assertRefused(
                ServeProcess.command(parent.resolve("other"), serve.address().getPort()), "Choose another with --port");

        api().get("studies").expect(200);
    }

    private static void assertRefused(List<String> command, String reason) {
        try (Program refused = new Program(command, Map.of(), "serve")) {
            assertThat(refused.awaitExit()).isEqualTo(2);
            assertThat(refused.output()).contains(reason).doesNotContain("\tat ");
        }
    }

    private static ServeProcess start(Path data) {
        return new ServeProcess(new Program(ServeProcess.command(data, 0), Map.of(), "serve"));
    }

    private Api api() {
        return new Api(serve.address(), token);
    }

    private String printed(String label) {
        return Pattern.compile(label + ": +(\\S+)")
                .matcher(firstOutput)
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
    }

    /** With no permissions or times kept, as the plainest backup tool would. */
    private static Path copy(Path from, Path to) throws IOException {
        try (Stream<Path> paths = Files.walk(from)) {
            for (Path path : paths.toList()) {
                Files.copy(path, to.resolve(from.relativize(path)));
            }
        }
        return to;
    }
}
