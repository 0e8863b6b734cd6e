package org.somnigraph.hypnogram.imports;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Numbers as people and spreadsheets write them. */
final class Numbers {
    private static final int LONGEST = 40;
    private static final Pattern DECIMAL = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,3})?");
    private static final Pattern SPACED_THOUSANDS = Pattern.compile("\\d{1,3}([ '’]\\d{3})+([.,]\\d+)?");
    private static final Pattern POINTED_THOUSANDS = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");

    private Numbers() {}

    /** With a decimal point or comma; NaN if the text is no number. */
    static double parse(String text) {
        if (text.isEmpty() || text.length() > LONGEST || Character.isLetter(text.charAt(0))) {
            return Double.NaN;
        }
        String plain = SPACED_THOUSANDS.matcher(text).matches() ? text.replaceAll("[ '’]", "") : text;
        int comma = plain.lastIndexOf(',');
        int point = plain.lastIndexOf('.');
        if (comma >= 0 && point >= 0) {
            plain = plain.replace(comma < point ? "," : ".", "");
        }
        plain = plain.replace(',', '.').replace('\u2212', '-');
        return DECIMAL.matcher(plain).matches() ? Double.parseDouble(plain) : Double.NaN;
    }

    /** As {@link #parse}, but {@code 1,230} and {@code 1.230} are 1230. */
    static double parseGrouped(String text) {
        return parse(POINTED_THOUSANDS.matcher(text).matches() ? text.replaceAll("[.,]", "") : text);
    }

    /** Null unless the text is a whole number small enough to be a stage's code. */
    static @Nullable Integer code(String text) {
        double value = parse(text);
        return Math.abs(value) < 1000 && value == Math.rint(value) ? Integer.valueOf((int) value) : null;
    }
}
