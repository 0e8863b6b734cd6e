package org.somnigraph.features.montage;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.somnigraph.edf.Signal;

/** Reads signal labels in the spellings of the common PSG systems and public data sets. */
final class Labels {
    private static final Pattern OTHER_WORDS = Pattern.compile(
            "imp\\b|imp[e ]|\\bimp|ohm|quality|\\boff\\b|ecg|ekg|heart|puls|\\bhr\\b|\\bpr\\b|\\brr\\b|pleth|ppg|spo2|sao2"
                    + "|\\box\\b|satur|flow|nasal|therm|resp|thor|chest|abd|effort|\\brip\\b|snor|sound|mic\\b|audio"
                    + "|pos\\b|posi|body|leg|tib|plm|\\b[lr]at\\b|jambe|bein|\\barm\\b|masseter|light|temp|event|mark"
                    + "|status|trig|stim|press|pap\\b|co2|activ|axis|accel|batt|\\bsum\\b|gsr|\\beda\\b");
    private static final Pattern OTHER_UNITS = Pattern.compile(
            ".*ohm.*|.?[ωΩ].*|%|bpm|rpm|.*h2o|mmhg|.?bar|.?pa|deg.*|°.*|db.*|g|m/s.*|l/.*|ml.*|lu?x|hz|m?s|bool.*");
    private static final String EYE = "e[12]|[lr]oc|[lr]eog|eog ?[12lr]|eye ?[lr]|[lr] eye";
    private static final String MASTOID = "[am][12]|[lr]pa";
    private static final String AVERAGE = "avg|ave?|average|car|cle|ler|le|[am]1 ?[am]2|[am]12|linked";
    private static final String SITE = Electrodes.SCALP + "|" + EYE + "|" + MASTOID;
    private static final Pattern DERIVATION =
            Pattern.compile("(?:^| )(" + SITE + ")(?: ?(" + AVERAGE + "|" + SITE + "|ref\\d?))?(?= |$)");
    private static final Pattern EYE_WORDS = Pattern.compile("eog|eye|ocul|auge|oeil");
    private static final Pattern LEFT = Pattern.compile("left|gauche|links|izq|sin\\b|\\bsx\\b|\\b[lg]\\b");
    private static final Pattern RIGHT = Pattern.compile("right|droit|rechts|dere|\\bdx\\b|\\b[rd]\\b");
    private static final Pattern HORIZONTAL = Pattern.compile("hor|heog|eog ?h\\b");
    private static final Pattern CHIN = Pattern.compile("chin|ment[ao]|submen|kinn|emg|^(?:[12] f|1 2)$");

    private final boolean denseA;
    private final boolean denseE;

    /** On dense caps A1, C3 or E1 are only serial numbers, which the other labels give away. */
    Labels(List<Signal> signals) {
        Set<String> names = signals.stream()
                .map(signal -> words(signal.label()).replaceFirst("^eeg ", ""))
                .collect(Collectors.toSet());
        denseA = names.containsAll(List.of("a3", "a4", "a5"));
        denseE = names.containsAll(List.of("e5", "e6", "e7"));
    }

    /** Lower-case words with no accents, parted by single spaces. */
    private static String words(String label) {
        return Normalizer.normalize(label, Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9]+", " ")
                .replaceFirst("^ ?eeg(?=[a-z])", "eeg ")
                .strip();
    }

    Lead read(Signal signal) {
        String words = words(signal.label());
        boolean otherUnit = signal.microvoltsPerUnit() == 0
                && OTHER_UNITS
                        .matcher(signal.unit().strip().toLowerCase(Locale.ROOT))
                        .matches();
        if (otherUnit || OTHER_WORDS.matcher(words).find()) {
            return new Lead(signal, Lead.Kind.OTHER, "", Lead.COMMON);
        }
        boolean eyes = EYE_WORDS.matcher(words).find();
        if (!eyes && CHIN.matcher(words).find()) {
            return new Lead(signal, Lead.Kind.EMG, "", Lead.COMMON);
        }
        Matcher derivation = DERIVATION.matcher(words);
        if (derivation.find() && !isSerialNumber(words, derivation.group(1))) {
            String first = electrode(derivation.group(1));
            String second = derivation.group(2) == null ? Lead.COMMON : electrode(derivation.group(2));
            if (!eyes || first.startsWith("E")) {
                return derived(signal, first, second);
            }
        }
        if (eyes) {
            return eye(signal, words);
        }
        return new Lead(signal, words.contains("eeg") ? Lead.Kind.EEG : Lead.Kind.UNKNOWN, "", Lead.COMMON);
    }

    private boolean isSerialNumber(String words, String site) {
        return (denseA && words.matches("(eeg )?[a-h]\\d+")) || (denseE && site.matches("e[12]"));
    }

    private static Lead derived(Signal signal, String first, String second) {
        if (Electrodes.isMastoid(first)) {
            boolean reversed = !List.of(Lead.COMMON, Lead.AVERAGE, "M1", "M2").contains(second);
            return reversed ? derived(signal, second, first) : new Lead(signal, Lead.Kind.REFERENCE, first, second);
        }
        return new Lead(signal, first.startsWith("E") ? Lead.Kind.EOG : Lead.Kind.EEG, first, second);
    }

    private static Lead eye(Signal signal, String words) {
        boolean left = LEFT.matcher(words).find();
        boolean right = RIGHT.matcher(words).find();
        if (left != right) {
            return new Lead(signal, Lead.Kind.EOG, left ? "E1" : "E2", Lead.COMMON);
        }
        return left || HORIZONTAL.matcher(words).find()
                ? new Lead(signal, Lead.Kind.EOG, "E1", "E2")
                : new Lead(signal, Lead.Kind.EOG, "", Lead.COMMON);
    }

    private static String electrode(String name) {
        if (name.startsWith("ref")) {
            return Lead.COMMON;
        }
        if (name.matches(AVERAGE)) {
            return Lead.AVERAGE;
        }
        if (name.matches(Electrodes.SCALP)) {
            return Electrodes.spell(name);
        }
        String side = name.matches("l.*|.*[1l]") ? "1" : "2";
        return (name.matches(MASTOID) ? "M" : "E") + side;
    }
}
