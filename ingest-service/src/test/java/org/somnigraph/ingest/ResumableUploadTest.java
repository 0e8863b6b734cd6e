package org.somnigraph.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import java.util.Random;
import javax.crypto.Cipher;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Test;
import org.somnigraph.blobs.Draft;
import org.somnigraph.blobs.Sha256;
import org.somnigraph.faults.Fault;
import org.somnigraph.proto.v1.UploadId;

class ResumableUploadTest extends IngestFixture {
    private static final String ID = "0123456789abcdef";

    @Test
    void anUploadGoesOnFromWhereItBrokeOff() throws IOException {
        assertThat(upload().offset()).isZero();
        assertThat(faultOf(() -> upload().append(0, NIGHT.length, brokenOff(0, 300_001))))
                .isEqualTo(Fault.UNAVAILABLE);
        assertThat(upload().offset()).isEqualTo(300_001);

        assertThat(upload().append(300_001, NIGHT.length, slice(300_001, NIGHT.length)))
                .isEqualTo(NIGHT.length);

        assertThat(upload().content().readAllBytes()).isEqualTo(NIGHT);
        assertThat(filesOnDisk()).hasSize(2).noneMatch(file -> file.contains("Subject_Name"));
        upload().delete();
        assertThat(filesOnDisk()).isEmpty();
    }

    @Test
    void oneLongAppendIsKeptInSeveralParts() throws IOException {
        byte[] file = new byte[(32 << 20) + 70_001];
        new Random(1).nextBytes(file);

        assertThat(upload().append(0, file.length, new ByteArrayInputStream(file)))
                .isEqualTo(file.length);

        assertThat(Arrays.mismatch(upload().content().readAllBytes(), file)).isEqualTo(-1);
        assertThat(filesOnDisk().size()).isEqualTo(2);
    }

    @Test
    void aPartThatCannotBeStoredFailsItsAppendAndLeavesNothing() throws IOException {
        Files.createFile(folder.resolve("ingest/uploads"));

        for (int length : new int[] {1000, 33 << 20}) {
            assertThat(faultOf(() -> upload().append(0, 0, new ByteArrayInputStream(new byte[length]))))
                    .isEqualTo(Fault.UNAVAILABLE);
            assertThat(filesOnDisk().stream().map(String::length)).containsExactly(0);
        }
    }

    /** An upload that was begun before an upgrade goes on after it. */
    @Test
    void aPartIsACounterBlockAndPlainAesCtr() throws IOException, GeneralSecurityException {
        Cipher aes = Cipher.getInstance("AES/CTR/NoPadding");
        aes.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(Sha256.of(("key:" + ID).getBytes(UTF_8)), "AES"));
        try (Draft part = storage.blobs().draft()) {
            part.write(aes.getIV());
            part.write(aes.doFinal(NIGHT, 0, 300_001));
            part.commit("uploads/north/" + Sha256.hex(("name:" + ID).getBytes(UTF_8)) + ".0-300001");
        }

        upload().append(300_001, NIGHT.length, slice(300_001, NIGHT.length));

        assertThat(upload().content().readAllBytes()).isEqualTo(NIGHT);
    }

    @Test
    void twoReplicasThatAppendAtOnceDoNoHarm() throws IOException {
        InputStream overtaken = new FilterInputStream(slice(0, 70_003)) {
            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                if (upload().offset() == 0) {
                    upload().append(0, 0, slice(0, 1001));
                    upload().append(1001, 0, slice(1001, 90_000));
                }
                return super.read(into, offset, length);
            }
        };

        upload().append(0, 0, overtaken);

        assertThat(upload().content().readAllBytes()).isEqualTo(Arrays.copyOf(NIGHT, 90_000));
    }

    @Test
    void aWrongOffsetOrTooManyBytesChangeNothing() {
        upload().append(0, 2000, slice(0, 1000));

        assertThat(faultOf(() -> upload().append(999, 2000, slice(999, 2000)))).isEqualTo(Fault.CONFLICT);
        assertThat(faultOf(() -> upload().append(1000, 2000, slice(1000, 2001))))
                .isEqualTo(Fault.LIMIT_EXCEEDED);
        assertThat(faultOf(() -> upload().append(1000, Long.MAX_VALUE, slice(1000, 2000))))
                .isEqualTo(Fault.LIMIT_EXCEEDED);
        assertThat(upload().offset()).isEqualTo(1000);
    }

    @Test
    void anotherSiteSeesNothingOfIt() {
        upload().append(0, 0, slice(0, 1000));

        assertThat(upload("south").offset()).isZero();
    }

    private ResumableUpload upload() {
        return upload("north");
    }

    private ResumableUpload upload(String site) {
        return new ResumableUpload(
                storage.blobs(), UploadId.newBuilder().setSiteId(site).setId(ID).build());
    }

    private static InputStream slice(int from, int to) {
        return new ByteArrayInputStream(NIGHT, from, to - from);
    }
}
