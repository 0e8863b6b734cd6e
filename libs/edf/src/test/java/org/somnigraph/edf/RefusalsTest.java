package org.somnigraph.edf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;

class RefusalsTest {
    @ParameterizedTest
    @CsvSource({
        "'', EMPTY_FILE, empty",
        "<!DOCTYPE html><html>, NOT_EDF, web page",
        "%PDF-1.7, NOT_EDF, PDF",
        "version https://git-lfs.github.com/spec/v1, NOT_EDF, Git LFS",
        "'epoch,stage', NOT_EDF, 'epoch,st'",
        "'0       X X', MALFORMED_RECORDING, ends after 11 bytes"
    })
    void whatIsNotARecordingIsNamed(String content, Fault fault, String cause) {
        assertRefused(() -> EdfFile.open(ByteSource.of(content.getBytes(ISO_8859_1))), fault, cause);
    }

    @ParameterizedTest
    @CsvSource({
        "SIGNALS, 0, MALFORMED_RECORDING",
        "SIGNALS, x, MALFORMED_RECORDING",
        "SIGNALS, 500, MALFORMED_RECORDING",
        "SIGNALS, 9999, LIMIT_EXCEEDED",
        "RECORD_DURATION, -1, MALFORMED_RECORDING",
        "RECORD_DURATION, NaN, MALFORMED_RECORDING",
        "RECORD_DURATION, 1e-99, LIMIT_EXCEEDED"
    })
    void aRefusalNamesTheFieldAndTheValue(HeaderField field, String value, Fault fault) {
        assertRefused(Specimen.edf().with(field, value)::open, fault, field.title, "'" + value + "'");
    }

    @ParameterizedTest
    @CsvSource({"-4, MALFORMED_RECORDING", "2.5, MALFORMED_RECORDING", "99999999, LIMIT_EXCEEDED"})
    void andTheSignal(String samples, Fault fault) {
        assertRefused(
                Specimen.edf().with(SignalField.SAMPLES, 1, samples)::open,
                fault,
                "number of samples",
                "signal 2 ('EOG')",
                "'" + samples + "'");
    }

    @Test
    void aRecordSizeThatTheFileDoesNotBearOutAllocatesNothing() {
        Specimen liar =
                Specimen.edf().with(HeaderField.RECORD_DURATION, "9999").with(SignalField.SAMPLES, 0, "99999999");

        assertRefused(liar::open, Fault.MALFORMED_RECORDING, "200000062 bytes");
    }

    @Test
    void aGapCannotStretchATinyFilePastTheLimits() {
        assertRefused(Specimen.edf().discontinuous("+0", "+1", "+900000")::open, Fault.LIMIT_EXCEEDED, "168 hours");
    }

    @Test
    void eightyHoursOf512SignalsIn14GigabytesAreRead() throws IOException {
        EdfFile file = EdfFile.open(zeros(512, 48, 80 * 3600));

        assertThat(file.signals()).hasSize(512);
        assertThat(file.durationSeconds()).isEqualTo(80 * 3600);
        assertThat(file.read(new int[] {511}, 80 * 3600 - 1, 80 * 3600)[0])
                .hasSize(48)
                .containsOnly(0);
    }

    @Test
    void aFileThatIsTooLongOrTooLargeIsRefusedFromItsHeader() {
        assertRefused(() -> EdfFile.open(zeros(1, 1, 169 * 3600)), Fault.LIMIT_EXCEEDED, "169.0 hours");
        assertRefused(() -> EdfFile.open(zeros(512, 256, 20 * 3600)), Fault.LIMIT_EXCEEDED, "16 GiB");
    }

    @Test
    void aGzipBombIsStoppedEarly() {
        byte[] bomb = Specimen.gzip(Specimen.edf().with(SignalField.SAMPLES, 0, "9000").bytes, 70 << 20);

        assertRefused(() -> EdfFile.open(ByteSource.of(bomb)), Fault.LIMIT_EXCEEDED, "200 times");
    }

    @Test
    void aCutGzipFileIsNamed() {
        byte[] packed = Specimen.gzip(Specimen.edf().bytes, 0);

        assertRefused(
                () -> EdfFile.open(ByteSource.of(Arrays.copyOf(packed, packed.length - 12))),
                Fault.MALFORMED_RECORDING,
                "gzip");
    }

    @Test
    void aMissingFileAndAFolderAreNamed(@TempDir Path folder) {
        assertRefused(() -> EdfFile.open(folder.resolve("none.edf")), Fault.UNREADABLE_FILE, "no such file");
        assertRefused(() -> EdfFile.open(folder), Fault.UNREADABLE_FILE, "folder");
    }

    @Test
    void aSignalOrStretchThatDoesNotExistIsRefused() {
        EdfFile file = Specimen.edf().open();

        assertRefused(() -> file.read(new int[] {2}, 0, 1), Fault.UNKNOWN_CHANNEL, "index 2");
        assertRefused(() -> file.read(new int[] {0}, 2, 1), Fault.INVALID_REQUEST, "no stretch");
        assertRefused(() -> file.read(new int[] {0}, 0, 1e10), Fault.LIMIT_EXCEEDED, "shorter stretch");
    }

    /** A file of any size that takes no room: a real header, then zeros. */
    private static ByteSource zeros(int signals, int rateHz, long records) throws IOException {
        EdfLayout layout = EdfLayout.edf();
        for (int i = 0; i < signals; i++) {
            layout.signal("S" + i, "uV", rateHz, -32768, 32767);
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        new EdfWriter(layout, records, out);
        byte[] header = out.toByteArray();
        long size = header.length + records * new Header(header).table.recordBytes;
        return new ByteSource() {
            @Override
            public long size() {
                return size;
            }

            @Override
            public void read(long position, ByteBuffer into) {
                assertThat(position + into.remaining()).isBetween(0L, size);
                for (long at = position; into.hasRemaining(); at++) {
                    into.put(at < header.length ? header[(int) at] : 0);
                }
            }

            @Override
            public void close() {}
        };
    }

    private static void assertRefused(ThrowingCallable call, Fault fault, String... words) {
        assertThatThrownBy(call)
                .isInstanceOfSatisfying(
                        Refusal.class, refusal -> assertThat(refusal.fault()).isEqualTo(fault))
                .hasMessageContainingAll(words);
    }
}
