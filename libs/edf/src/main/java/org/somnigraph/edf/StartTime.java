package org.somnigraph.edf;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads and writes a recording's start, whose date an EDF+ header holds twice. */
final class StartTime {
    /** What EDF+ prescribes for a date that is unknown or withheld. */
    static final LocalDate PLACEHOLDER_DATE = LocalDate.of(1985, 1, 1);

    private static final List<String> MONTHS =
            List.of("JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC");

    private StartTime() {}

    static @Nullable LocalDateTime read(byte[] header, boolean plus, List<String> warnings) {
        LocalDate date = date(header, plus, warnings);
        String text = HeaderField.START_TIME.in(header);
        LocalTime time = time(text);
        if (time == null) {
            warnings.add(HeaderField.START_TIME.quoted(header) + ", which is not a time; the start is unknown");
        } else if (!isDotted(text)) {
            warnings.add(HeaderField.START_TIME.quoted(header) + ", not hh.mm.ss; it was read as " + time);
        }
        return date == null || time == null ? null : date.atTime(time);
    }

    static @Nullable LocalDate date(byte[] header, boolean plus, List<String> warnings) {
        String[] subfields = HeaderField.RECORDING.in(header).split(" ");
        String subfield = subfields.length > 1 && subfields[0].equalsIgnoreCase("Startdate") ? subfields[1] : "";
        LocalDate full = fullDate(subfield);
        String text = HeaderField.START_DATE.in(header);
        LocalDate brief = briefDate(text);
        if (plus && full == null && !subfield.equals("X")) {
            // The field is not quoted: it may name a person.
            warnings.add("The local recording identification does not begin with a valid EDF+ Startdate");
        }
        if (brief == null) {
            if (full == null) {
                warnings.add(HeaderField.START_DATE.quoted(header) + ", which is not a date; the start is unknown");
            } else if (!text.endsWith("yy")) {
                warnings.add(HeaderField.START_DATE.quoted(header) + "; the EDF+ Startdate was used instead");
            }
        } else if (full != null && !briefText(full).equals(briefText(brief)) && full.getYear() < 2085) {
            warnings.add(HeaderField.START_DATE.quoted(header) + " but the EDF+ Startdate differs; that was used");
        } else if (!isDotted(text)) {
            warnings.add(HeaderField.START_DATE.quoted(header) + ", not dd.mm.yy; it was read as " + brief);
        }
        return full != null ? full : brief;
    }

    /** The opening of an EDF+ recording identification. */
    static String subfield(@Nullable LocalDate date) {
        if (date == null || date.equals(PLACEHOLDER_DATE)) {
            return "Startdate X";
        }
        return "Startdate " + two(date.getDayOfMonth()) + "-" + MONTHS.get(date.getMonthValue() - 1) + "-"
                + date.getYear();
    }

    static String briefText(LocalDate date) {
        return two(date.getDayOfMonth()) + "." + two(date.getMonthValue()) + "." + two(date.getYear() % 100);
    }

    static String timeText(LocalTime time) {
        return two(time.getHour()) + "." + two(time.getMinute()) + "." + two(time.getSecond());
    }

    private static String two(int value) {
        return (value < 10 ? "0" : "") + value;
    }

    private static boolean isDotted(String text) {
        return text.length() == 8 && text.charAt(2) == '.' && text.charAt(5) == '.' && text.indexOf(' ') < 0;
    }

    private static @Nullable LocalDate fullDate(String text) {
        String[] parts = text.split("-");
        if (parts.length != 3 || parts[2].length() != 4) {
            return null;
        }
        try {
            int month = MONTHS.indexOf(parts[1].toUpperCase(Locale.ROOT)) + 1;
            int year = Integer.parseInt(parts[2]);
            return year < 1900 ? null : LocalDate.of(year, month, Integer.parseInt(parts[0]));
        } catch (NumberFormatException | DateTimeException e) {
            return null;
        }
    }

    private static @Nullable LocalDate briefDate(String text) {
        int[] parts = threeNumbers(text);
        try {
            return parts.length == 0
                    ? null
                    : LocalDate.of(parts[2] + (parts[2] < 85 ? 2000 : 1900), parts[1], parts[0]);
        } catch (DateTimeException e) {
            return null;
        }
    }

    private static @Nullable LocalTime time(String text) {
        int[] parts = threeNumbers(text);
        try {
            return parts.length == 0 ? null : LocalTime.of(parts[0], parts[1], parts[2]);
        } catch (DateTimeException e) {
            return null;
        }
    }

    /** Three numbers of one or two digits, whatever separates them; empty if the text is anything else. */
    private static int[] threeNumbers(String text) {
        int[] numbers = new int[3];
        int count = 0;
        int digits = 0;
        for (char c : text.toCharArray()) {
            if (c < '0' || c > '9') {
                digits = 0;
                continue;
            }
            if (digits++ == 0) {
                count++;
            }
            if (count > 3 || digits > 2) {
                return new int[0];
            }
            numbers[count - 1] = numbers[count - 1] * 10 + c - '0';
        }
        return count == 3 ? numbers : new int[0];
    }
}
