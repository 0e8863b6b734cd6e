package org.somnigraph.report;

import java.util.regex.Pattern;

/** Takes out of a user's text what XML, FHIR and PDF cannot carry even when it is escaped. */
final class PlainText {
    private static final Pattern UNCARRIED = Pattern.compile("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}]");

    private PlainText() {}

    static String of(String text) {
        return UNCARRIED.matcher(text).replaceAll(" ").strip();
    }
}
