package org.somnigraph.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.somnigraph.testkit.Program;
import org.somnigraph.testkit.ServeProcess;

/** {@code serve} on a small disk of its own, which only its own process sees. */
class FullDiskIT {
    private static final String MOUNT = "mount -t tmpfs -o size=260m small \"$0\" && exec \"$@\"";

    @Test
    void aFullDiskGivesAClearErrorAndNoHalfMadeStudy(@TempDir Path disk) throws IOException {
        assumeTrue(canMount(disk), "This system does not let a test mount a disk of its own");
        Map<String, String> environment = Map.of("SOMNIGRAPH_ADMIN_TOKEN", ServeProcess.ADMIN_TOKEN);
        try (ServeProcess serve =
                new ServeProcess(new Program(onSmallDisk(disk, ServeProcess.command(disk, 0)), environment, "serve"))) {
            Api api = new Api(serve);
            Path seen = Path.of("/proc/" + serve.program().handle().pid() + "/root" + disk);
            JsonNode kept = api.stage("main", Nights.another());

            byte[] night = Nights.another();
            byte[] tooLarge = Arrays.copyOf(night, 110 << 20);
            assertFull(api.upload("studies", tooLarge));
            assertThatThrownBy(() -> Files.write(seen.resolve("filler"), new byte[260 << 20]))
                    .isInstanceOf(IOException.class);
            assertFull(api.upload("studies", night));

            Files.delete(seen.resolve("filler"));
            assertThat(api.get("studies").expect(200).json().get("items"))
                    .extracting(study -> study.get("id"))
                    .containsExactly(kept.get("id"));
            try (Stream<Path> files = Files.walk(seen.resolve("blobs/ingest"))) {
                assertThat(files.filter(Files::isRegularFile)).hasSize(1);
            }
            api.stage("main", night);
        }
    }

    private static void assertFull(Api.Answer answer) {
        assertThat(answer.expect(507).json().get("code").asText()).isEqualTo("storage-full");
    }

    private static List<String> onSmallDisk(Path disk, List<String> command) {
        List<String> all =
                new ArrayList<>(List.of("unshare", "--map-root-user", "--mount", "sh", "-c", MOUNT, disk.toString()));
        all.addAll(command);
        return all;
    }

    private static boolean canMount(Path disk) {
        try (Program trial = new Program(onSmallDisk(disk, List.of("unshare", "--user", "true")), Map.of(), "mount")) {
            return trial.awaitExit() == 0;
        } catch (UncheckedIOException noUnshare) {
            return false;
        }
    }
}
