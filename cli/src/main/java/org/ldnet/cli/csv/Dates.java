package org.ldnet.cli.csv;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ldnet.cli.csv.CsvFormat.DateOrder;
import org.ldnet.engine.data.BadInputException;

/** The spellings of dates and times. */
final class Dates {
    private static final int LONGEST = 80;
    /** A two-digit year from here on is in the 1900s, as in POSIX. */
    private static final int PIVOT = 69;

    private static final String CLOCK =
            "(?:(?:T|,? +|_)(?<hour>\\d{1,2}):(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:[.,](?<fraction>\\d{1,9}))?)?"
                    + " *(?<half>[AaPp][Mm])? *(?<zone>(?:UTC|GMT)?[-+]\\d\\d?(?::?\\d\\d)?|[A-Za-z][\\w/]*)?(?:\\[[\\w/+-]+])?)?";
    private static final Pattern DATE = Pattern.compile(
            "(?:(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun)[a-z]*,? )?(?<a>\\d{1,4}|[A-Za-z]{3,9})(?<mark>[-/. ]) ?(?<b>\\d{1,2}|[A-Za-z]{3,9})(?:[-/. ]|[,.] )(?<c>\\d{1,4})"
                    + CLOCK);
    private static final Pattern MONTH = Pattern.compile("[12]\\d{3}-(0[1-9]|1[0-2])");
    private static final Pattern COMPACT = Pattern.compile(
            "((?:19|20)\\d\\d)(0[1-9]|1[0-2])(0[1-9]|[12]\\d|3[01])(?:T?(\\d\\d)(\\d\\d)?(\\d\\d)?(Z)?)?");
    /** Abbreviations that mean one offset the world over; CST, IST and BST do not. */
    private static final Map<String, Integer> ZONES = Map.ofEntries(
            Map.entry("Z", 0),
            Map.entry("UTC", 0),
            Map.entry("GMT", 0),
            Map.entry("WET", 0),
            Map.entry("WEST", 1),
            Map.entry("CET", 1),
            Map.entry("CEST", 2),
            Map.entry("MEZ", 1),
            Map.entry("MESZ", 2),
            Map.entry("EET", 2),
            Map.entry("EEST", 3),
            Map.entry("EST", -5),
            Map.entry("EDT", -4),
            Map.entry("MST", -7),
            Map.entry("MDT", -6),
            Map.entry("PST", -8),
            Map.entry("PDT", -7));

    /**
     * A date as it was written.
     *
     * @param zone null if it names none
     * @param hasClock whether it has a time of day
     */
    record Written(LocalDateTime local, @Nullable ZoneId zone, boolean hasClock) {}

    /** Works out a column's date order when a cell first needs it. */
    interface OrderSource {
        DateOrder get() throws BadCell;
    }

    private final @Nullable DateTimeFormatter pattern;

    Dates(@Nullable String format) {
        try {
            pattern = format == null
                    ? null
                    : new DateTimeFormatterBuilder()
                            .parseCaseInsensitive()
                            .appendPattern(format)
                            .parseDefaulting(ChronoField.ERA, 1)
                            .toFormatter(Locale.ENGLISH)
                            .withResolverStyle(ResolverStyle.STRICT);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(
                    "--date-format '%s' is not a pattern (%s). Give one such as uuuu-MM-dd."
                            .formatted(format, e.getMessage()),
                    e);
        }
    }

    boolean looksLikeOne(String cell) {
        if (cell.length() > LONGEST) {
            return false;
        }
        if (byPattern(cell) != null || MONTH.matcher(cell).matches() || (cell.contains("T") && isCompact(cell))) {
            return true;
        }
        Matcher date = DATE.matcher(spaced(cell));
        return !Numbers.isNumber(cell)
                && date.matches()
                && (date.group("a").length() == 4 || date.group("c").length() % 2 == 0)
                && Stream.of("a", "b").allMatch(part -> value(date.group(part)) > 0);
    }

    /** Like 20240331 or 202403311430, which could as well be a number. */
    static boolean isCompact(String cell) {
        return COMPACT.matcher(cell).matches();
    }

    /** The order that a cell proves, as 31/01/2024 does; null if it proves none. */
    static @Nullable DateOrder proof(String cell) {
        Matcher date = DATE.matcher(spaced(cell));
        if (!date.matches()
                || date.group("c").length() != 4
                || !isNumeric(date.group("a"))
                || !isNumeric(date.group("b"))) {
            return null;
        }
        if (value(date.group("a")) > 12) {
            return DateOrder.DMY;
        }
        return value(date.group("b")) > 12 ? DateOrder.MDY : null;
    }

    Written parse(String cell, @Nullable DateOrder given, OrderSource found) throws BadCell {
        try {
            Written written = byPattern(cell);
            if (written != null) {
                return written;
            }
            Matcher date = DATE.matcher(spaced(cell));
            if (date.matches()) {
                return withClock(day(date, given, found), date);
            }
            if (MONTH.matcher(cell).matches()) {
                return new Written(LocalDate.parse(cell + "-01").atStartOfDay(), null, false);
            }
            Matcher compact = COMPACT.matcher(cell);
            if (compact.matches()) {
                int[] parts = IntStream.rangeClosed(1, 6)
                        .map(i -> value(compact.group(i)))
                        .toArray();
                LocalDateTime local = LocalDateTime.of(parts[0], parts[1], parts[2], parts[3], parts[4], parts[5]);
                return new Written(local, compact.group(7) == null ? null : ZoneOffset.UTC, compact.group(4) != null);
            }
        } catch (DateTimeException e) {
            throw new BadCell("which is not a valid date or time (" + e.getMessage()
                    + "). Correct the cell, or give --date-order or --date-format.");
        }
        throw new BadCell(
                "which is not a date like the others in the column. Correct the cell, or give --date-format.");
    }

    private @Nullable Written byPattern(String cell) {
        if (pattern == null) {
            return null;
        }
        try {
            TemporalAccessor parsed = pattern.parse(cell);
            LocalTime clock = parsed.query(TemporalQueries.localTime());
            LocalDateTime local = LocalDate.from(parsed).atTime(clock == null ? LocalTime.MIDNIGHT : clock);
            return new Written(local, parsed.query(TemporalQueries.zone()), clock != null);
        } catch (DateTimeException otherSpelling) {
            return null;
        }
    }

    private static LocalDate day(Matcher date, @Nullable DateOrder given, OrderSource found) throws BadCell {
        String a = date.group("a");
        String b = date.group("b");
        String c = date.group("c");
        DateOrder order;
        if (!isNumeric(a)) {
            order = DateOrder.MDY;
        } else if (a.length() == 4 || (c.length() < 4 && given == DateOrder.YMD)) {
            order = DateOrder.YMD;
        } else if (!isNumeric(b)) {
            order = DateOrder.DMY;
        } else if (given != null) {
            order = given;
        } else if (date.group("mark").equals(".")) {
            order = DateOrder.DMY;
        } else if (c.length() < 4) {
            throw new BadCell("which does not show where its year is. Give --date-order dmy, mdy or ymd.");
        } else {
            order = found.get();
        }
        return switch (order) {
            case YMD -> LocalDate.of(year(a), value(b), value(c));
            case DMY -> LocalDate.of(year(c), value(b), value(a));
            case MDY -> LocalDate.of(year(c), value(a), value(b));
        };
    }

    private static Written withClock(LocalDate day, Matcher date) throws BadCell {
        if (date.group("hour") == null) {
            return new Written(day.atStartOfDay(), null, false);
        }
        int hour = value(date.group("hour"));
        String half = date.group("half");
        if (half != null && hour <= 12) {
            hour = hour % 12 + (half.equalsIgnoreCase("pm") ? 12 : 0);
        }
        String fraction = date.group("fraction");
        int nanos = fraction == null ? 0 : Integer.parseInt((fraction + "00000000").substring(0, 9));
        LocalTime rest = LocalTime.of(0, value(date.group("minute")), value(date.group("second")), nanos);
        // Loggers write the end of a day as 24:00.
        LocalDateTime local = hour == 24 && rest.equals(LocalTime.MIDNIGHT)
                ? day.plusDays(1).atStartOfDay()
                : day.atTime(rest.withHour(hour));
        String zone = date.group("zone");
        return new Written(local, zone == null ? null : zone(zone), true);
    }

    private static ZoneId zone(String name) throws BadCell {
        Integer hours = ZONES.get(name.toUpperCase(Locale.ROOT));
        if (hours != null) {
            return ZoneOffset.ofHours(hours);
        }
        if (name.matches("[A-Za-z]+")) {
            throw new BadCell(
                    "whose zone is unknown or has several meanings. Write an offset such as -06:00 in its place.");
        }
        return ZoneId.of(name.replaceFirst("([-+])(\\d:)", "$10$2")).normalized();
    }

    private static int year(String digits) {
        int year = value(digits);
        if (digits.length() == 4) {
            return year;
        }
        if (digits.length() != 2) {
            throw new DateTimeException("the year has neither two nor four digits");
        }
        return year + (year < PIVOT ? 2000 : 1900);
    }

    /** Digits, or an English month's name; zero for anything else. */
    private static int value(@Nullable String part) {
        if (part == null) {
            return 0;
        }
        if (isNumeric(part)) {
            return Integer.parseInt(part);
        }
        String start = part.toUpperCase(Locale.ROOT);
        return Arrays.stream(Month.values())
                .filter(month -> month.name().startsWith(start))
                .mapToInt(Month::getValue)
                .findFirst()
                .orElse(0);
    }

    private static boolean isNumeric(String part) {
        return Character.isDigit(part.charAt(0));
    }

    private static String spaced(String cell) {
        return cell.replace('\u00a0', ' ').replace('\u202f', ' ');
    }
}
