package org.somnigraph.events.imports;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.somnigraph.events.EventKind;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;

/**
 * The words that scoring software has for events. Every word of a label must be known, so "No apnea", "Apnea?" and
 * "Possible hypopnea" name no kind.
 */
public final class EventNames {
    public static final EventNames KNOWN = new EventNames(Map.of());

    private static final int LONGEST_LABEL = 100;
    private static final Pattern ACCENTS = Pattern.compile("\\p{M}+");
    private static final Pattern BREAKS = Pattern.compile("[^\\p{L}\\p{N}?]+|(?<=\\p{Ll}{2})(?=\\p{Lu})");
    private static final Set<String> FILLERS =
            Set.of("event", "sleep", "eeg", "de", "du", "des", "unspecified", "unclassified", "single");

    /** What an arousal may be said to come from. */
    private static final Set<String> CAUSES =
            Set.of(("arousal micro resp spontaneous standard asda apnea hypopnea rera limb movement lm plm snore"
                            + " desaturation resulting from related effort flow limitation aro res spon external")
                    .split(" "));

    private static final Map<String, String> WORDS = new HashMap<>();
    private static final Map<String, EventKind> KINDS = new HashMap<>();

    static {
        for (String synonyms : List.of(
                "apnea apnoea apnee apnoe apneia apneu",
                "hypopnea hypopnoea hypopnee hypopnoe hipopnea hipopneia ipopnea hypopneu hyp hypopnea30 hypopnea50",
                "obstructive obstruktive obstruktiv obstructiva obstrutiva ostruttiva obstructieve obstr obst obs",
                "central centrale zentrale zentral",
                "mixed mixte gemischte gemischt mixta mista gemengde",
                "desaturation desat desaturacion desaturazione dessaturacao desaturatie entsattigung",
                "spo2 sao2 o2 oxygen relative",
                "arousal microarousal microeveil microdespertar microrisveglio",
                "resp respiratory respiratoire respiratorisches",
                "spontaneous spontane spontanes spont",
                "limb leg jambe",
                "movement mouvement",
                "lm beinbewegung",
                "snore snoring ronflement schnarchen ronquido",
                "breathing respiration",
                "artefact artifact artefakt artefacto",
                "left links gauche",
                "right rechts droite")) {
            List<String> words = List.of(synonyms.split(" "));
            words.forEach(word -> WORDS.put(word, words.get(0)));
        }
        put(EventKind.APNOEA, "apnea");
        put(EventKind.OBSTRUCTIVE_APNOEA, "obstructive apnea", "a obstructive", "apnea o");
        put(EventKind.CENTRAL_APNOEA, "central apnea", "a central", "apnea c");
        put(EventKind.MIXED_APNOEA, "mixed apnea", "a mixed", "apnea m");
        put(EventKind.HYPOPNOEA, "hypopnea");
        put(EventKind.OBSTRUCTIVE_HYPOPNOEA, "obstructive hypopnea", "h obstructive", "hypopnea o");
        put(EventKind.CENTRAL_HYPOPNOEA, "central hypopnea", "h central", "hypopnea c");
        put(EventKind.MIXED_HYPOPNOEA, "mixed hypopnea", "h mixed", "hypopnea m");
        put(EventKind.RERA, "rera", "respiratory effort related arousal");
        put(
                EventKind.PERIODIC_BREATHING,
                "periodic breathing",
                "pb",
                "cs",
                "csr",
                "cheyne stokes",
                "cheyne stokes breathing",
                "cheynestokes breathing");
        put(EventKind.SNORE, "snore");
        put(EventKind.AROUSAL, "micro eveil");
        put(EventKind.LIMB_MOVEMENT, "limb movement", "lm", "plm", "plm lm", "periodic limb movement");
        put(EventKind.DESATURATION, "desaturation", "spo2 desaturation");
        put(EventKind.SPINDLE, "spindle");
        put(EventKind.SLOW_WAVE, "slow wave");
        put(EventKind.ARTEFACT, "artefact", "signal artefact", "respiratory artefact");
        put(EventKind.SPO2_ARTEFACT, "spo2 artefact");
        put(EventKind.NOTE, "note", "remark", "comment");
    }

    private final Map<String, EventKind> own;

    private EventNames(Map<String, EventKind> own) {
        this.own = own;
    }

    /** With a lab's own labels, each as {@code LABEL=KIND}, which outrank the known ones. */
    public static EventNames with(List<String> pairs) {
        Map<String, EventKind> own = new HashMap<>();
        for (String pair : pairs) {
            int sign = pair.lastIndexOf('=');
            if (sign < 1) {
                throw new Refusal(Fault.INVALID_REQUEST, "'" + pair + "' is not LABEL=KIND, as in Unsure=hypopnoea");
            }
            own.put(
                    pair.substring(0, sign).strip().toLowerCase(Locale.ROOT),
                    EventKind.ofKey(pair.substring(sign + 1).strip()));
        }
        return new EventNames(own);
    }

    /** Null for a label that is not known. The NSRR gives two names with a bar between, and the first is its own. */
    @Nullable
    EventKind kind(String label) {
        String first = firstName(label);
        EventKind told = own.getOrDefault(label.toLowerCase(Locale.ROOT), own.get(first.toLowerCase(Locale.ROOT)));
        if (told != null || first.length() > LONGEST_LABEL) {
            return told;
        }
        Set<String> words = words(first);
        EventKind kind = KINDS.get(String.join(" ", words));
        if (kind != null) {
            return kind;
        }
        if (words.contains("arousal") && CAUSES.containsAll(words)) {
            return EventKind.AROUSAL;
        }
        words.removeAll(Set.of("left", "right"));
        return KINDS.get(String.join(" ", words)) == EventKind.LIMB_MOVEMENT ? EventKind.LIMB_MOVEMENT : null;
    }

    /** The leg that a limb movement's label names, which tells the movements of two legs apart. */
    static @Nullable String side(String label) {
        Set<String> words = words(label);
        if (words.contains("left") == words.contains("right")) {
            return null;
        }
        return words.contains("left") ? "Left leg" : "Right leg";
    }

    static boolean saysPeriodic(String label) {
        Set<String> words = words(label);
        return words.contains("plm") || words.contains("periodic");
    }

    static String firstName(String label) {
        return label.indexOf('|') > 0 ? label.substring(0, label.indexOf('|')).strip() : label;
    }

    private static Set<String> words(String label) {
        String plain = ACCENTS.matcher(Normalizer.normalize(label, Normalizer.Form.NFKD))
                .replaceAll("");
        Set<String> words = new TreeSet<>();
        for (String part : BREAKS.split(plain, -1)) {
            String word = part.toLowerCase(Locale.ROOT);
            if (!word.isEmpty() && !FILLERS.contains(word)) {
                words.add(WORDS.getOrDefault(word, word));
            }
        }
        return words;
    }

    private static void put(EventKind kind, String... labels) {
        for (String label : labels) {
            KINDS.put(String.join(" ", words(label)), kind);
        }
    }
}
