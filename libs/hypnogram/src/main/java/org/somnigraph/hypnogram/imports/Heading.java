package org.somnigraph.hypnogram.imports;

import java.util.List;
import java.util.Set;

/** A column's name, and what it says of the column in the languages that scoring software exports. */
record Heading(String text, List<String> words) {
    private static final Set<String> STAGE = Vocabulary.set("stage stages sleepstage sleepstages staging hypnogram"
            + " hypno hypnogramm hypnogramme stade stadium schlafstadium stadio estadio fase etapa");
    private static final Set<String> EVENT = Vocabulary.set(
            "event events evenement ereignis evento gebeurtenis" + " annotation description trial label");
    private static final Set<String> START = Vocabulary.set("onset onsets start starttime begin beginning debut anfang"
            + " anfangszeit startzeit beginn inicio inizio starttijd begintijd");
    private static final Set<String> TIME = Vocabulary.set("time timestamp datetime clock clocktime elapsed seconds sec"
            + " secs t zeit uhrzeit heure temps hora tiempo ora tijd");
    private static final Set<String> END =
            Vocabulary.set("end endtime stop fin ende endzeit fine final finalizacion eindtijd");
    private static final Set<String> DURATION = Vocabulary.set("duration dur length duree dauer duracion durata duur");
    private static final Set<String> EPOCH = Vocabulary.set("epoch epochs epoche epoque epoca");
    private static final Set<String> DATE = Vocabulary.set("date datum fecha data");
    private static final Set<String> SAMPLES = Vocabulary.set("sample samples begsample endsample");
    private static final Set<String> HUMAN =
            Vocabulary.set("hum human expert manual consensus majority reference true truth");
    private static final Set<String> MACHINE = Vocabulary.set("ai auto automatic pred predicted prediction model");

    static Heading of(String text) {
        return new Heading(text, Vocabulary.words(text.replaceAll("(?<=\\p{Ll}{2})(?=\\p{Lu}\\p{Ll})", " ")));
    }

    boolean isKnown() {
        return isStage() || isEvent() || isStart() || isTime() || isEnd() || isDuration() || isEpoch();
    }

    boolean isStage() {
        return has(STAGE);
    }

    boolean isEvent() {
        return has(EVENT);
    }

    boolean isStart() {
        return has(START) && !has(SAMPLES) && !has(DATE);
    }

    boolean isTime() {
        return has(TIME) && !isEnd() && !isDuration();
    }

    boolean isEnd() {
        return has(END) && !has(SAMPLES);
    }

    boolean isDuration() {
        return has(DURATION) && !has(SAMPLES);
    }

    boolean isEpoch() {
        return has(EPOCH) && !isDuration();
    }

    boolean isDate() {
        return has(DATE) && !has(TIME);
    }

    /** Above 0 for a person's scoring, and below for a model's. */
    int authority() {
        return has(HUMAN) ? 1 : has(MACHINE) ? -1 : 0;
    }

    /** What one unit of this column is in seconds, where the name gives a unit. */
    double secondsPerUnit() {
        if (has(Vocabulary.set("ms msec millis milliseconds"))) {
            return 0.001;
        }
        return has(Vocabulary.set("min mins minutes")) ? 60 : has(Vocabulary.set("h hr hours")) ? 3600 : 1;
    }

    private boolean has(Set<String> wanted) {
        return words.stream().anyMatch(wanted::contains);
    }
}
