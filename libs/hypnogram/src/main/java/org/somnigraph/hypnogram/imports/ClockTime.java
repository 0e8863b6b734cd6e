package org.somnigraph.hypnogram.imports;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A time of day with whatever date stood before it.
 *
 * @param date as written, since 01/02/2024 can only be read together with the file's other dates; may be empty
 */
record ClockTime(String date, double secondOfDay, boolean hasSeconds) {
    static final Pattern DATE = Pattern.compile("(\\d{1,4})[-./ ](\\d{1,2}|\\p{Alpha}{3})[-./ ](\\d{4}|\\d{1,2})");

    private static final int LONGEST = 48;
    private static final Pattern TIME = Pattern.compile(
            "(?:(?<date>" + DATE.pattern() + ")(?:T|,? +))?(?<hour>\\d{1,3})"
                    + "(?::(?<minute>\\d\\d)(?::(?<second>\\d\\d(?:[.,:]\\d+)?))?"
                    + "|\\.(?<dottedMinute>\\d\\d)\\.(?<dottedSecond>\\d\\d(?:[.,]\\d+)?))"
                    + " ?(?:(?<half>[ap])\\.?m\\.?|Z|[-+]\\d\\d:?\\d\\d)?",
            Pattern.CASE_INSENSITIVE);
    private static final List<String> MONTHS = List.of("jan feb mar apr may jun jul aug sep oct nov dec".split(" "));

    /** The orders in which a date's three numbers are written. */
    enum Order {
        DAY_FIRST,
        MONTH_FIRST
    }

    /** Null if the text is no time. Hours may pass 24, as elapsed times do. */
    static @Nullable ClockTime parse(String text) {
        if (text.length() < 4 || text.length() > LONGEST || !Character.isDigit(text.charAt(0))) {
            return null;
        }
        Matcher match = TIME.matcher(text);
        if (!match.matches()) {
            return null;
        }
        boolean dotted = match.group("minute") == null;
        int hour = Integer.parseInt(match.group("hour"));
        int minute = Integer.parseInt(match.group(dotted ? "dottedMinute" : "minute"));
        String secondText = match.group(dotted ? "dottedSecond" : "second");
        double second = secondText == null ? 0 : Numbers.parse(secondText.replace(':', '.'));
        String half = match.group("half");
        if (half != null) {
            hour = hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
        }
        String date = match.group("date");
        return minute < 60 && second < 61
                ? new ClockTime(date == null ? "" : date, hour * 3600 + minute * 60 + second, secondText != null)
                : null;
    }

    /** Null if the text is no date in this order. A leading year or a month's name overrules the order. */
    static @Nullable LocalDate date(String text, Order order) {
        Matcher match = DATE.matcher(text);
        if (!match.matches()) {
            return null;
        }
        boolean named = Character.isLetter(match.group(2).charAt(0));
        int first = Integer.parseInt(match.group(1));
        int second =
                named ? MONTHS.indexOf(match.group(2).toLowerCase(Locale.ROOT)) + 1 : Integer.parseInt(match.group(2));
        int third = Integer.parseInt(match.group(3));
        int year = third >= 100 ? third : third + (third < 85 ? 2000 : 1900);
        try {
            if (match.group(1).length() == 4) {
                return LocalDate.of(first, second, third);
            }
            return named || order == Order.DAY_FIRST
                    ? LocalDate.of(year, second, first)
                    : LocalDate.of(year, first, second);
        } catch (DateTimeException e) {
            return null;
        }
    }
}
