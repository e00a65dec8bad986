package org.ldnet.engine.data;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.TemporalAccessor;
import java.util.Locale;

/** Dates as numbers: seconds since 1970-01-01T00:00Z. A date or time without a zone counts as UTC. */
public final class Times {
    public static final double DAY = 86_400;

    private static final DateTimeFormatter TYPED = new DateTimeFormatterBuilder()
            .append(DateTimeFormatter.ISO_LOCAL_DATE)
            .optionalStart()
            .appendLiteral('T')
            .append(DateTimeFormatter.ISO_TIME)
            .toFormatter(Locale.ROOT)
            .withResolverStyle(ResolverStyle.STRICT);

    private Times() {}

    public static double seconds(Instant instant) {
        return instant.getEpochSecond() + instant.getNano() / 1e9;
    }

    public static double seconds(LocalDateTime time) {
        return seconds(time.toInstant(ZoneOffset.UTC));
    }

    public static double seconds(LocalDate date) {
        return date.toEpochDay() * DAY;
    }

    /** A time that the user typed: a number, or for a column of dates an ISO 8601 date with an optional time and offset. */
    public static double parse(String text, boolean date) {
        String time = text.strip();
        try {
            if (!date) {
                return new BigDecimal(time).doubleValue();
            }
            TemporalAccessor parsed =
                    TYPED.parseBest(time.replace(' ', 'T'), Instant::from, LocalDateTime::from, LocalDate::from);
            if (parsed instanceof Instant instant) {
                return seconds(instant);
            }
            return parsed instanceof LocalDateTime local ? seconds(local) : seconds(LocalDate.from(parsed));
        } catch (NumberFormatException | DateTimeException e) {
            throw new BadInputException(
                    "'%s' is not a time like those in the table. Give %s."
                            .formatted(
                                    Text.brief(text),
                                    date ? "a date such as 2024-03-31 or 2024-03-31 14:30" : "a number"),
                    e);
        }
    }

    /** A length of time that the user typed: with a unit (s, min, h, d, w) for dates, else a plain number. */
    public static double length(String text, String what, boolean date) {
        return Length.parse(text, what).in(date);
    }

    /** The instant, to the microsecond: a double holds no more in this century. */
    public static Instant instant(double seconds) {
        double whole = Math.floor(seconds);
        return Instant.ofEpochSecond((long) whole, Math.round((seconds - whole) * 1e6) * 1000);
    }

    /** ISO 8601 in UTC, as a plain date at midnight. */
    public static String format(double seconds) {
        Instant instant = instant(seconds);
        return seconds % DAY == 0 ? LocalDate.ofInstant(instant, ZoneOffset.UTC).toString() : instant.toString();
    }

    /** A time as its table would show it. */
    public static String format(double time, boolean date) {
        return date ? format(time) : Text.number(time);
    }
}
