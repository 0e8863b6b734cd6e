package org.somnigraph.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.somnigraph.sample.SyntheticNight;
import org.somnigraph.testkit.S3Server;

/** Checks that take minutes and gigabytes, and so run only when asked for. */
@EnabledIfSystemProperty(named = "somnigraph.heavy", matches = "true", disabledReason = "Run with -Dsomnigraph.heavy")
class HeavyIT {
    @TempDir
    Path folder;

    @Test
    void aTwoGigabyteRecordingIsStagedWithSmallHeaps() throws IOException, GeneralSecurityException {
        try (Cluster cluster = new Cluster(
                folder,
                Map.of("somnigraph.blobs.folder", folder.resolve("blobs").toString()))) {
            assertThat(stage(cluster, 60)).isGreaterThan(2L << 30);
        }
    }

    @Test
    void theServicesRunOnS3() throws IOException, GeneralSecurityException {
        try (S3Server s3 = new S3Server(folder);
                Cluster cluster = new Cluster(folder, s3.settings())) {
            assertThat(stage(cluster, 2)).isGreaterThan(64L << 20);
        }
    }

    /** Stages a clinical recording of this length, and gives its size. */
    private long stage(Cluster cluster, int hours) throws IOException {
        Path night = folder.resolve("night.edf");
        SyntheticNight.CLINICAL.withHours(hours).writeRecording(night);
        Api api = cluster.api(0);

        String id = api.upload("studies", BodyPublishers.ofFile(night))
                .expect(202)
                .json()
                .get("id")
                .asText();

        assertThat(Nights.hypnogram(api.hypnogramCsv(api.awaitStaged(id))).epochs())
                .isEqualTo(hours * 120);
        api.get("studies/" + id + "/signals?epoch=" + (hours * 120 - 1)).expect(200);
        api.get("studies/" + id + "/spectrogram").expect(200);
        api.get("studies/" + id + "/explanations").expect(200);
        // A process that ran out of heap would have ended.
        assertThat(cluster.all()).allMatch(replica -> replica.program().handle().isAlive());
        return Files.size(night);
    }
}
