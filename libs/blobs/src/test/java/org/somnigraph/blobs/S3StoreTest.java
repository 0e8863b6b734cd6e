package org.somnigraph.blobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;
import org.somnigraph.testkit.S3Server;

class S3StoreTest extends BlobStoreSuite {
    private static S3Server server;

    @BeforeAll
    static void startServer(@TempDir Path folder) throws IOException {
        server = new S3Server(folder);
    }

    @AfterAll
    static void stopServer() {
        server.close();
    }

    @Override
    Map<String, String> settings() {
        Map<String, String> settings = new HashMap<>(server.settings());
        settings.put("somnigraph.scratch", local.toString());
        return settings;
    }

    @Test
    void aWrongKeyOrBucketIsReportedWithTheServersAnswer() {
        try (BlobStore wrongKey = open("area", Map.of("somnigraph.blobs.s3.secret-key", "wrong"));
                BlobStore wrongBucket = open("area", Map.of("somnigraph.blobs.s3.bucket", "missing"))) {
            assertThatThrownBy(() -> wrongKey.put("a", new byte[1]))
                    .isInstanceOf(Refusal.class)
                    .hasMessageContaining("403");
            assertThatThrownBy(wrongBucket::probe).isInstanceOf(Refusal.class).hasMessageContaining("404");
        }
    }

    @Test
    void credentialsAreNeverLookedForUnasked() {
        Map<String, String> settings = settings();
        settings.remove("somnigraph.blobs.s3.access-key");

        assertThat(faultOf(() -> BlobStores.open("area", name -> Optional.ofNullable(settings.get(name)))))
                .isEqualTo(Fault.MISCONFIGURED);
    }
}
