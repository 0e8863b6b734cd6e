package org.somnigraph.study.requests;

import java.time.LocalTime;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.somnigraph.study.problems.InvalidRequest;

/** Reads values that come as text: in a path, a query, a header or a form. Each refusal names the parameter. */
public final class Parameters {

    private static final int DEFAULT_PAGE = 50;
    private static final int LARGEST_PAGE = 500;
    private static final Pattern UUID_FORM = Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

    private Parameters() {}

    /** A {@link Line}, stripped. */
    public static String line(@Nullable String text, String field) {
        String given = Objects.toString(text, "");
        Lines.complaint(given, field, false).ifPresent(complaint -> {
            throw new InvalidRequest(complaint);
        });
        return given.strip();
    }

    /** Null when there is none. */
    public static @Nullable String optionalLine(@Nullable String text, String field) {
        return text == null || text.isBlank() ? null : line(text, field);
    }

    public static Optional<UUID> uuid(@Nullable String text) {
        return text != null && UUID_FORM.matcher(text).matches()
                ? Optional.of(UUID.fromString(text))
                : Optional.empty();
    }

    public static int integer(@Nullable String text, String field, int least, int most, int whenAbsent) {
        return text == null || text.isEmpty() ? whenAbsent : (int) number(text, field, least, most);
    }

    public static @Nullable Long optionalNumber(@Nullable String text, String field) {
        return text == null ? null : number(text, field, 0, Long.MAX_VALUE);
    }

    public static long number(@Nullable String text, String field, long least, long most) {
        if (text == null) {
            throw new InvalidRequest("`" + field + "` is required");
        }
        String digits = text.strip();
        if (digits.matches("\\d{1,18}")) {
            long value = Long.parseLong(digits);
            if (value >= least && value <= most) {
                return value;
            }
        }
        throw new InvalidRequest(
                "`%s` must be a whole number from %d to %d, not \"%s\"".formatted(field, least, most, digits));
    }

    public static @Nullable LocalTime optionalTime(@Nullable String text, String field) {
        String time = optionalLine(text, field);
        try {
            return time == null ? null : LocalTime.parse(time);
        } catch (DateTimeParseException notATime) {
            throw new InvalidRequest("`%s` must be a time such as 23:05:00, not \"%s\"".formatted(field, time));
        }
    }

    public static int pageSize(@Nullable String limit) {
        return integer(limit, "limit", 1, LARGEST_PAGE, DEFAULT_PAGE);
    }

    /** The constant of that name, in any letter case. */
    public static <E extends Enum<E>> E choice(Class<E> type, String text, String field) {
        return Arrays.stream(type.getEnumConstants())
                .filter(constant -> constant.name().equalsIgnoreCase(text.strip()))
                .findFirst()
                .orElseThrow(() -> new InvalidRequest("`%s` must be one of %s, not \"%s\""
                        .formatted(field, Arrays.toString(type.getEnumConstants()), text)));
    }
}
