package org.somnigraph.edf;

import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Set;

/** Recognises physical dimensions as recorders spell them. */
final class Units {
    /** The micro sign in Shift-JIS, GBK and code page 437, each read as Latin-1. */
    private static final String[] FOREIGN_MICRO_SIGNS = {"\u0083\u00ca", "\u00a6\u00cc", "\u00e6"};

    private static final Set<String> NOT_VOLTAGES = Set.of(
            ("% bpm /min 1/min rpm tr/min hz s ms ohm kohm ω kω deg ° degc °c c degf °f k db dba g mg g/s m/s2 v/s"
                            + " lx lux pa hpa kpa mbar µbar ubar mmhg cmh2o cmh20 l ml l/s l/m l/min ml/s lpm ph boolean"
                            + " a.u. au us µs")
                    .split(" "));

    private Units() {}

    static String decode(byte[] header, int offset, int length) {
        String latin = new String(header, offset, length, StandardCharsets.ISO_8859_1).trim();
        for (String micro : FOREIGN_MICRO_SIGNS) {
            if (latin.equalsIgnoreCase(micro + "V")) {
                return "µV";
            }
        }
        return Fields.text(header, offset, length);
    }

    /** 0 when the unit is not a voltage. No electrode sees megavolts, so letter case is ignored. */
    static double microvoltsPer(String unit) {
        return switch (normal(unit)) {
            case "nv", "nanovolt" -> 1e-3;
            case "uv", "µv", "μv", "uvolt", "µvolt", "uvolts", "microv", "microvol", "mikrov", "muv", "mcv" -> 1;
            case "mv", "mvolt", "mvolts", "milliv", "millivol" -> 1e3;
            case "v", "volt", "volts" -> 1e6;
            default -> 0;
        };
    }

    static boolean isKnown(String unit) {
        return microvoltsPer(unit) > 0 || NOT_VOLTAGES.contains(normal(unit));
    }

    private static String normal(String unit) {
        return unit.toLowerCase(Locale.ROOT).replace(" ", "").replace("[", "").replace("]", "");
    }
}
