package org.somnigraph.hypnogram.imports;

import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;

/** The importer's refusals. */
final class Refusals {
    private static final int LONGEST_QUOTE = 60;

    private Refusals() {}

    static Refusal malformed(String message) {
        return new Refusal(Fault.MALFORMED_HYPNOGRAM, message);
    }

    static Refusal ambiguous(String message) {
        return new Refusal(Fault.AMBIGUOUS_HYPNOGRAM, message);
    }

    static Refusal tooLarge(String what, String limit) {
        return new Refusal(Fault.LIMIT_EXCEEDED, "The hypnogram " + what + " than the limit of " + limit);
    }

    /** The file's text, short and with no control character that a terminal would obey. */
    static String quote(String text) {
        String brief = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
        return "'" + brief.replaceAll("\\p{Cc}", " ") + "'";
    }
}
