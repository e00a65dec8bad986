package org.ldnet.engine.data;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;

/** Dates as numbers: seconds since 1970-01-01T00:00Z. A date or time without a zone counts as UTC. */
public final class Times {
    static final double DAY = 86_400;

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
