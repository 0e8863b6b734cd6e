package org.somnigraph.study.bodies;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.somnigraph.faults.Refusal;

class MultipartTest {
    private static final String TYPE = "Multipart/Form-Data; charset=utf-8; boundary=\"edge\"";
    private static final String NEARLY_A_BOUNDARY = "a\r\n--edg\r\n-edge\r\n";
    private static final byte[] BODY = ("--edge\r\ncontent-disposition: form-data; name=skipped\r\n\r\nunread\r\n"
                    + "--edge\r\nContent-Type: text/plain\r\n"
                    + "Content-Disposition: form-data; name=\"file\"; filename=\"a; b=ü.edf\"\r\n\r\n"
                    + NEARLY_A_BOUNDARY + "\r\n--edge--")
            .getBytes(UTF_8);

    @Test
    void partsAreReadHoweverTheBytesArrive() {
        InputStream trickle = new ByteArrayInputStream(BODY) {
            @Override
            public synchronized int read(byte[] into, int offset, int length) {
                return super.read(into, offset, 1);
            }
        };
        Multipart parts = new Multipart(TYPE, trickle);

        assertThat(parts.next()).isTrue();
        assertThat(parts.name()).isEqualTo("skipped");
        assertThat(parts.next()).isTrue();
        assertThat(parts.fileName()).isEqualTo("a; b=ü.edf");
        assertThat(parts.text()).isEqualTo(NEARLY_A_BOUNDARY);
        assertThat(parts.next()).isFalse();
    }

    @Test
    void aFileFullOfNearBoundariesComesOutAsItWentIn() {
        Random random = new Random(1);
        for (String boundary : new String[] {"x", "--", "abab", "-".repeat(24) + "d74496d66958873e", "b".repeat(200)}) {
            String delimiter = "\r\n--" + boundary;
            StringBuilder file = new StringBuilder();
            while (file.length() < 300_000) {
                file.append(delimiter, 0, random.nextInt(delimiter.length()));
                file.append(random.nextBoolean() ? "ü" : "\r");
                file.append(delimiter, 1 + random.nextInt(delimiter.length()), delimiter.length());
                file.append('.');
            }
            String content = file.toString().replace(delimiter, "") + "\r\n-";
            String part = "\r\nContent-Disposition: form-data; name=file\r\n\r\n" + content + delimiter;
            byte[] body = ("a preamble\n--" + boundary + part + part + "--\r\n").getBytes(UTF_8);
            for (int most : new int[] {7, 300, body.length}) {
                Multipart parts =
                        new Multipart("multipart/form-data; boundary=" + boundary, new ByteArrayInputStream(body) {
                            @Override
                            public synchronized int read(byte[] into, int offset, int length) {
                                return super.read(into, offset, Math.min(length, 1 + random.nextInt(most)));
                            }
                        });

                for (int copy = 0; copy < 2; copy++) {
                    assertThat(parts.next()).isTrue();
                    assertThat(parts.bytes(body.length)).isEqualTo(content.getBytes(UTF_8));
                }
                assertThat(parts.next()).isFalse();
            }
        }
    }

    @Test
    void endlessHeadersAndABoundaryThatGoesOnAreRefused() {
        for (String opening : new String[] {"--edge\r\nX: " + "x".repeat(9000), "--edges\r\nX: x"}) {
            Multipart parts =
                    new Multipart(TYPE, new ByteArrayInputStream((opening + "\r\n\r\na\r\n--edge--").getBytes(UTF_8)));

            assertThatThrownBy(parts::next).isInstanceOf(Refusal.class).hasMessageContaining("malformed");
        }
    }

    @Test
    void aReceiverThatRefusesLeavesTheRestUnread() {
        ByteArrayInputStream body = new ByteArrayInputStream(
                ("--edge\r\nX: x\r\n\r\n" + "x".repeat(2_000_000) + "\r\n--edge--").getBytes(UTF_8));
        Multipart parts = new Multipart(TYPE, body);
        parts.next();

        assertThatThrownBy(parts::text).isInstanceOf(Refusal.class);
        assertThat(body.available()).isGreaterThan(1_000_000);
    }

    @Test
    void aBodyCutAnywhereAfterItsFirstBoundaryIsRefused() {
        for (int length = "--edge\r\n".length(); length < BODY.length; length++) {
            Multipart parts = new Multipart(TYPE, new ByteArrayInputStream(Arrays.copyOf(BODY, length)));
            assertThatThrownBy(() -> {
                        while (parts.next()) {
                            parts.text();
                        }
                    })
                    .as("cut to %d bytes", length)
                    .isInstanceOf(Refusal.class)
                    .hasMessageContaining("cut short");
        }
    }

    @Test
    void aPartPastItsLimitIsRefusedByName() {
        Multipart parts = new Multipart(TYPE, new ByteArrayInputStream(BODY));
        parts.next();
        assertThatThrownBy(() -> parts.bytes(5)).hasMessage("The part `skipped` is larger than the limit of 5 bytes");
    }
}
