package org.somnigraph.edf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.zip.GZIPOutputStream;

/**
 * A good file to patch, laid out from the specification and not by the writer: three records of 1 s, with "EEG" at 4
 * Hz, "EOG" at 2 Hz and annotations. Sample n of the EEG is n microvolts, and of the EOG -n.
 */
final class Specimen {
    static final int HEADER_BYTES = 1024;
    static final int ANNOTATION_BYTES = 60;

    private static final int[] SIGNAL_FIELD_WIDTHS = {16, 80, 8, 8, 8, 8, 8, 80, 8, 32};

    byte[] bytes;
    private final int width;

    private Specimen(int width) {
        this.width = width;
        StringBuilder header = new StringBuilder(String.format(
                "%-8s%-80s%-80s%-8s%-8s%-8s%-44s%-8s%-8s%-4s",
                width == 2 ? "0" : "\u00ffBIOSEMI",
                "X X X X",
                "Startdate 02-MAR-2024 X X X",
                "02.03.24",
                "22.30.15",
                HEADER_BYTES,
                width == 2 ? "EDF+C" : "BDF+C",
                3,
                1,
                3));
        String[][] signals = {
            {"EEG", "", "uV", "-100", "100", "-1000", "1000", "", "4", ""},
            {"EOG", "", "uV", "-100", "100", "-1000", "1000", "", "2", ""},
            {"EDF Annotations", "", "", "-1", "1", "-32768", "32767", "", "" + ANNOTATION_BYTES / width, ""}
        };
        for (int field = 0; field < SIGNAL_FIELD_WIDTHS.length; field++) {
            for (String[] signal : signals) {
                header.append(String.format("%-" + SIGNAL_FIELD_WIDTHS[field] + "s", signal[field]));
            }
        }
        bytes = Arrays.copyOf(header.toString().getBytes(ISO_8859_1), HEADER_BYTES + 3 * recordBytes());
        for (int record = 0; record < 3; record++) {
            for (int i = 0; i < 6; i++) {
                digital(record, i, i < 4 ? 10 * (4 * record + i) : -10 * (2 * record + i - 4));
            }
            annotations(record, "+" + record + "||");
        }
    }

    static Specimen edf() {
        return new Specimen(2);
    }

    static Specimen bdf() {
        return new Specimen(3);
    }

    int recordBytes() {
        return 6 * width + ANNOTATION_BYTES;
    }

    Specimen digital(int record, int sample, int value) {
        for (int b = 0; b < width; b++) {
            bytes[HEADER_BYTES + record * recordBytes() + sample * width + b] = (byte) (value >> 8 * b);
        }
        return this;
    }

    /** In the text, '|' ends a stamp or a text, '~' marks a duration and '$' is NUL. */
    Specimen annotations(int record, String text) {
        String raw = text.replace('|', '\u0014').replace('~', '\u0015').replace('$', '\0');
        return put(HEADER_BYTES + record * recordBytes() + 6 * width, ANNOTATION_BYTES, raw, (byte) 0);
    }

    Specimen with(HeaderField field, String latin1) {
        return put(field.offset, field.length, latin1, (byte) ' ');
    }

    Specimen with(SignalField field, int signal, String latin1) {
        return put(field.offset(new byte[HEADER_BYTES], signal), field.length, latin1, (byte) ' ');
    }

    Specimen discontinuous(String... onsets) {
        for (int record = 0; record < onsets.length; record++) {
            annotations(record, onsets[record] + "||");
        }
        return with(HeaderField.RESERVED, "EDF+D");
    }

    Specimen resized(int byBytes) {
        bytes = Arrays.copyOf(bytes, bytes.length + byBytes);
        return this;
    }

    EdfFile open() {
        return EdfFile.open(ByteSource.of(bytes));
    }

    static byte[] gzip(byte[] plain, long trailingZeros) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(plain);
            byte[] zeros = new byte[1 << 20];
            for (long left = trailingZeros; left > 0; left -= zeros.length) {
                out.write(zeros);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return packed.toByteArray();
    }

    private Specimen put(int offset, int length, String latin1, byte padding) {
        Arrays.fill(bytes, offset, offset + length, padding);
        System.arraycopy(latin1.getBytes(ISO_8859_1), 0, bytes, offset, latin1.length());
        return this;
    }
}
