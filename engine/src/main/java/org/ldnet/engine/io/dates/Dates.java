package org.ldnet.engine.io.dates;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.MonthDay;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.io.text.BadCell;
import org.ldnet.engine.io.text.Dialect.DateOrder;
import org.ldnet.engine.io.text.Numbers;

/** The spellings of dates. A regular expression cuts a cell into day, clock and zone, and java.time reads each. */
public final class Dates {
    private static final int LONGEST = 80;
    private static final int REMEMBERED = 2000;
    /** Stands in for a missing year until the column decides on one. */
    private static final int LEAP_YEAR = 2000;

    private static final String CLOCK =
            "(?<clock>(?<hour>\\d{1,2}):\\d\\d(?::\\d\\d(?:[.,]\\d{1,9})?)?) *(?<half>[AaPp][Mm])?"
                    + " *(?<zone>(?:UTC|GMT)?[-+]\\d\\d?(?::?\\d\\d)?|[A-Za-z][\\w/]*)?(?:\\[[\\w/+-]+])?";
    private static final Pattern TIME_OF_DAY = Pattern.compile(CLOCK);
    private static final Pattern DATE = Pattern.compile("(?:(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun)[a-z]*,? )?"
            + "(?<a>\\d{4}|\\d{1,2}|[A-Za-z]{3,9})(?<mark>[-/. ]) ?(?<b>\\d{1,2}|[A-Za-z]{3,9})"
            + "(?:(?:[-/. ]|[,.] )(?<c>\\d{4}|\\d{1,2})|\\.)?(?:(?:T|,? +|_)" + CLOCK + ")?");
    private static final Pattern MONTH = Pattern.compile("[12]\\d{3}-(0[1-9]|1[0-2])");
    private static final Pattern COMPACT = Pattern.compile(
            "((?:19|20)\\d\\d)(0[1-9]|1[0-2])(0[1-9]|[12]\\d|3[01])(?:T?(\\d\\d)(\\d\\d)?(\\d\\d)?(Z)?)?");

    /** A two-digit year from 69 on is in the 1900s, as in POSIX. */
    private static final DateTimeFormatter DAY = new DateTimeFormatterBuilder()
            .appendValueReduced(ChronoField.YEAR, 2, 4, 1969)
            .appendPattern("-M-d")
            .toFormatter(Locale.ENGLISH)
            .withResolverStyle(ResolverStyle.STRICT);

    private static final DateTimeFormatter HOURS_24 = clock("H", "");
    private static final DateTimeFormatter HOURS_12 = clock("h", "a");

    /** Abbreviations that mean one offset the world over; CST, IST and BST do not. */
    private static final Map<String, String> ZONES = Stream.of(
                    "Z+0 UTC+0 GMT+0 WET+0 WEST+1 CET+1 CEST+2 MEZ+1 MESZ+2 EET+2 EEST+3 EST-5 EDT-4 MST-7 MDT-6 PST-8 PDT-7"
                            .split(" "))
            .collect(Collectors.toMap(
                    zone -> zone.substring(0, zone.length() - 2), zone -> zone.substring(zone.length() - 2)));

    /**
     * A date as it was written.
     *
     * @param clock the time since the day began, which is 24 hours for 24:00; null if it has none
     * @param zone null if it names none
     */
    record Written(
            LocalDate day,
            boolean hasYear,
            @Nullable Duration clock,
            @Nullable ZoneId zone) {
        LocalDateTime local() {
            return clock == null ? day.atStartOfDay() : day.atStartOfDay().plus(clock);
        }
    }

    /** Works out a column's date order when a cell first needs it. */
    interface OrderSource {
        DateOrder get() throws BadCell;
    }

    private final @Nullable DateTimeFormatter pattern;
    private final @Nullable DateOrder given;
    private final Map<String, LocalDate> days = new HashMap<>();
    private final Map<String, Duration> clocks = new HashMap<>();

    public Dates(@Nullable String format, @Nullable DateOrder given) {
        this.given = given;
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

    /** Without a year it needs a clock, since 3/14 alone may be a label. */
    public boolean looksLikeOne(String cell) {
        if (cell.length() > LONGEST) {
            return false;
        }
        if (byPattern(cell) != null || MONTH.matcher(cell).matches() || (cell.contains("T") && isCompact(cell))) {
            return true;
        }
        Matcher date = Numbers.isNumber(cell) ? null : match(cell);
        if (date == null || date.group("a").matches("0+") || date.group("b").matches("0+")) {
            return false;
        }
        return date.group("c") == null
                ? date.group("clock") != null
                : date.group("a").length() == 4 || date.group("c").length() > 1;
    }

    /** Like 3/14 or 14 Mar, which count as dates only in the time column. */
    public static boolean isDayAndMonth(String cell) {
        Matcher date = match(cell);
        return date != null && date.group("c") == null && !Numbers.isNumber(cell);
    }

    /** Like 20240331 or 202403311430, which could as well be a number. */
    public static boolean isCompact(String cell) {
        return COMPACT.matcher(cell).matches();
    }

    public static boolean isTimeOfDay(String cell) {
        return TIME_OF_DAY.matcher(spaced(cell)).matches();
    }

    /** The orders that a cell's spelling leaves open, the usual one first. With dots, only the year's place is open. */
    static List<DateOrder> openOrders(String cell) {
        Matcher date = match(cell);
        if (date == null
                || !isNumeric(date.group("a"))
                || !isNumeric(date.group("b"))
                || date.group("a").length() == 4) {
            return List.of();
        }
        boolean shortYear = date.group("c") != null && date.group("c").length() < 4;
        if (date.group("mark").equals(".")) {
            return shortYear ? List.of(DateOrder.DMY, DateOrder.YMD) : List.of(DateOrder.DMY);
        }
        return shortYear ? List.of(DateOrder.values()) : List.of(DateOrder.DMY, DateOrder.MDY);
    }

    /** Whether an order gives the cell a month above 12 or a day above 31. */
    static boolean rulesOut(String cell, DateOrder order) {
        Matcher date = match(cell);
        if (date == null || !openOrders(cell).contains(order)) {
            return false;
        }
        List<String> parts = yearMonthDay(date, order);
        return Integer.parseInt(parts.get(1)) > 12 || Integer.parseInt(parts.get(2)) > 31;
    }

    Written parse(String cell, OrderSource found) throws BadCell {
        Written written = byPattern(cell);
        if (written != null) {
            return written;
        }
        Matcher plain = match(cell);
        Matcher date = plain != null ? plain : match(spelledOut(cell));
        if (date == null || (date.group("c") == null && Numbers.isNumber(cell))) {
            throw new BadCell(
                    "which is not a date like the others in the column. Correct the cell, or give the dates' pattern (--date-format).");
        }
        try {
            LocalDate day = remembered(
                    days, String.join("-", yearMonthDay(date, order(date, found))), text -> LocalDate.parse(text, DAY));
            return new Written(day, date.group("c") != null, clock(date), zone(date.group("zone")));
        } catch (DateTimeException e) {
            throw new BadCell("which is not a valid date or time ("
                    + Objects.requireNonNullElse(e.getCause(), e).getMessage()
                    + "). Correct the cell, or give the dates' order (--date-order) or pattern (--date-format).");
        }
    }

    private @Nullable Written byPattern(String cell) {
        if (pattern == null) {
            return null;
        }
        try {
            TemporalAccessor parsed = pattern.parse(cell);
            boolean hasYear = parsed.isSupported(ChronoField.YEAR);
            LocalTime clock = parsed.query(TemporalQueries.localTime());
            return new Written(
                    hasYear ? LocalDate.from(parsed) : MonthDay.from(parsed).atYear(LEAP_YEAR),
                    hasYear,
                    clock == null ? null : Duration.ofNanos(clock.toNanoOfDay()),
                    parsed.query(TemporalQueries.zone()));
        } catch (DateTimeException otherSpelling) {
            return null;
        }
    }

    private DateOrder order(Matcher date, OrderSource found) throws BadCell {
        String c = date.group("c");
        if (!isNumeric(date.group("a"))) {
            return DateOrder.MDY;
        }
        if (date.group("a").length() == 4 || (c != null && c.length() < 4 && given == DateOrder.YMD)) {
            return DateOrder.YMD;
        }
        if (!isNumeric(date.group("b"))) {
            return DateOrder.DMY;
        }
        if (given != null) {
            return given;
        }
        return date.group("mark").equals(".") && (c == null || c.length() == 4) ? DateOrder.DMY : found.get();
    }

    private static List<String> yearMonthDay(Matcher date, DateOrder order) {
        String a = digits(date.group("a"));
        String b = digits(date.group("b"));
        String c = date.group("c");
        if (c == null) {
            String year = String.valueOf(LEAP_YEAR);
            return order == DateOrder.DMY ? List.of(year, b, a) : List.of(year, a, b);
        }
        return switch (order) {
            case YMD -> List.of(a, b, c);
            case DMY -> List.of(c, b, a);
            case MDY -> List.of(c, a, b);
        };
    }

    /** Days and times of day recur, and a formatter is slow. */
    private static <T> T remembered(Map<String, T> known, String text, Function<String, T> parser) {
        if (known.size() > REMEMBERED) {
            known.clear();
        }
        return known.computeIfAbsent(text, parser);
    }

    private @Nullable Duration clock(Matcher date) {
        String clock = date.group("clock");
        if (clock == null) {
            return null;
        }
        boolean halves = date.group("half") != null && Integer.parseInt(date.group("hour")) <= 12;
        return remembered(clocks, halves ? clock + date.group("half") : clock, text -> {
            TemporalAccessor parsed = (halves ? HOURS_12 : HOURS_24).parse(text.replace(',', '.'));
            boolean endOfDay =
                    !parsed.query(DateTimeFormatter.parsedExcessDays()).isZero();
            return endOfDay
                    ? Duration.ofDays(1)
                    : Duration.ofNanos(LocalTime.from(parsed).toNanoOfDay());
        });
    }

    private static DateTimeFormatter clock(String hour, String half) {
        return new DateTimeFormatterBuilder()
                .parseCaseInsensitive()
                .appendPattern(hour + ":mm[:ss]")
                .optionalStart()
                .appendFraction(ChronoField.NANO_OF_SECOND, 1, 9, true)
                .optionalEnd()
                .appendPattern(half)
                .toFormatter(Locale.ENGLISH);
    }

    private static @Nullable ZoneId zone(@Nullable String name) throws BadCell {
        if (name == null) {
            return null;
        }
        String id = ZONES.getOrDefault(name.toUpperCase(Locale.ROOT), name);
        if (id.matches("[A-Za-z]+")) {
            throw new BadCell(
                    "whose zone is unknown or has several meanings. Write an offset such as -06:00 in its place.");
        }
        return ZoneId.of(id.replaceFirst("([-+])(\\d:)", "$10$2")).normalized();
    }

    /** A month such as 2024-03, or digits such as 202403311430, in the spelling of other dates. */
    private static String spelledOut(String cell) {
        Matcher compact = COMPACT.matcher(cell);
        if (!compact.matches()) {
            return MONTH.matcher(cell).matches() ? cell + "-01" : cell;
        }
        String clock = compact.group(4) == null
                ? ""
                : " $4:" + (compact.group(5) == null ? "00" : "$5") + (compact.group(6) == null ? "" : ":$6") + "$7";
        return compact.replaceFirst("$1-$2-$3" + clock);
    }

    /** Null unless the cell has a date's shape, with words that are months. */
    private static @Nullable Matcher match(String cell) {
        Matcher date = DATE.matcher(spaced(cell));
        if (!date.matches()) {
            return null;
        }
        String a = date.group("a");
        boolean yearAndMonth = a.length() == 4 && isNumeric(a) && date.group("c") == null;
        return yearAndMonth || digits(a).isEmpty() || digits(date.group("b")).isEmpty() ? null : date;
    }

    /** Digits as they are, and the number of a month from the start of its English name; empty for another word. */
    private static String digits(String part) {
        return isNumeric(part)
                ? part
                : Arrays.stream(Month.values())
                        .filter(month -> month.name().startsWith(part.toUpperCase(Locale.ROOT)))
                        .map(month -> String.valueOf(month.getValue()))
                        .findFirst()
                        .orElse("");
    }

    private static boolean isNumeric(String part) {
        return Character.isDigit(part.charAt(0));
    }

    private static String spaced(String cell) {
        return cell.replace('\u00a0', ' ').replace('\u202f', ' ');
    }
}
