package org.somnigraph.edf;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Reports the departures from the specification's spelling that {@link Fields} reads through, once for each kind. */
final class HeaderSpelling {
    private enum Quirk {
        DECIMAL_COMMA("a decimal comma, which was read as a point"),
        NUL_PADDING("NUL bytes, which were read as padding"),
        LEFT_PADDING("a number padded on the left"),
        NOT_ASCII("bytes that are not ASCII");

        private final String description;

        Quirk(String description) {
            this.description = description;
        }
    }

    private final Map<Quirk, String> firstPlaces = new EnumMap<>(Quirk.class);
    private final byte[] header;

    private HeaderSpelling(byte[] header) {
        this.header = header;
    }

    static void check(byte[] header, boolean plus, List<String> warnings) {
        HeaderSpelling spelling = new HeaderSpelling(header);
        for (HeaderField field : HeaderField.values()) {
            if (field != HeaderField.VERSION) {
                boolean numeric = field == HeaderField.HEADER_BYTES || field.offset >= HeaderField.RECORDS.offset;
                spelling.scan(field.offset, field.length, numeric, field.title, -1);
            }
        }
        for (SignalField field : SignalField.values()) {
            boolean numeric = field.length == 8 && field != SignalField.UNIT;
            for (int signal = 0; signal < SignalField.signalsIn(header); signal++) {
                spelling.scan(field.offset(header, signal), field.length, numeric, field.title, signal);
            }
        }
        for (Map.Entry<Quirk, String> found : spelling.firstPlaces.entrySet()) {
            warnings.add("The header has " + found.getKey().description + ", first in the " + found.getValue());
        }
        if (plus && HeaderField.PATIENT.in(header).split(" ").length < 4) {
            warnings.add("The local patient identification lacks some of its four EDF+ subfields");
        }
    }

    private void scan(int offset, int length, boolean numeric, String title, int signal) {
        for (int i = offset; i < offset + length; i++) {
            byte value = header[i];
            if (value == 0) {
                note(Quirk.NUL_PADDING, title, signal);
            } else if (value < 0) {
                note(Quirk.NOT_ASCII, title, signal);
            } else if (numeric && value == ',') {
                note(Quirk.DECIMAL_COMMA, title, signal);
            } else if (numeric && value != ' ' && header[offset] == ' ') {
                note(Quirk.LEFT_PADDING, title, signal);
            }
        }
    }

    private void note(Quirk quirk, String title, int signal) {
        if (!firstPlaces.containsKey(quirk)) {
            firstPlaces.put(quirk, signal < 0 ? title : title + " of signal " + (signal + 1));
        }
    }
}
