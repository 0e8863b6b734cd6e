package org.somnigraph.training.evaluation;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;

/**
 * The test subjects of each fold.
 *
 * @param method the rule, in words
 */
public record Folds(List<Set<String>> subjects, String method) {
    /** How subjects are assigned to k folds. */
    public enum Rule {
        /** By number for Sleep-EDF's cassette study, as published baselines are, and otherwise in turn. */
        AUTO,
        /** The last number in the subject's code, modulo k. */
        NUMBER,
        /** The sorted subjects are dealt out in turn. */
        TURN
    }

    private static final Pattern LAST_NUMBER = Pattern.compile("(\\d{1,9})\\D*$");

    /** A test subject, a validation subject and a training subject. */
    private static final int FEWEST_SUBJECTS = 3;

    public static Folds of(List<String> sorted, int count, Rule rule) {
        requireEnough(sorted, count);
        boolean byNumber = rule == Rule.NUMBER
                || (rule == Rule.AUTO && sorted.stream().allMatch(subject -> subject.matches("SC\\d\\d")));
        List<Set<String>> folds = new ArrayList<>(
                Stream.<Set<String>>generate(TreeSet::new).limit(count).toList());
        for (int i = 0; i < sorted.size(); i++) {
            folds.get((byNumber ? number(sorted.get(i)) : i) % count).add(sorted.get(i));
        }
        folds.removeIf(Set::isEmpty);
        return new Folds(
                folds,
                folds.size() + "-fold cross-validation over " + sorted.size() + " subjects ("
                        + (byNumber ? "fold = subject number mod " + count : "sorted, and dealt in turn") + ")");
    }

    public static Folds leaveOneOut(List<String> sorted) {
        requireEnough(sorted, FEWEST_SUBJECTS);
        return new Folds(
                sorted.stream().map(Set::of).toList(), "leaving out each of " + sorted.size() + " subjects in turn");
    }

    private static void requireEnough(List<String> subjects, int folds) {
        int needed = Math.max(folds, FEWEST_SUBJECTS);
        if (subjects.size() < needed) {
            throw new Refusal(
                    Fault.MALFORMED_TRAINING_DATA,
                    "These folds need " + needed + " subjects or more, but the data has " + subjects.size() + ".");
        }
    }

    private static int number(String subject) {
        Matcher number = LAST_NUMBER.matcher(subject);
        if (!number.find()) {
            throw new Refusal(
                    Fault.INVALID_REQUEST, "The subject '" + subject + "' has no number to choose a fold by.");
        }
        return Integer.parseInt(number.group(1));
    }
}
