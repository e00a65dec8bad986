package org.ldnet.engine.io.workbook;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How a workbook counts days. It spells dates in ISO 8601 and times as 25:30:00, to the millisecond as Excel does. */
enum DateSystem {
    /** Has a 29 February 1900, as day 60. */
    FROM_1900,
    /** As from March 1900, without that day. */
    FROM_1899,
    FROM_1904;

    private static final long DAY = 86_400_000;
    private static final int FALSE_LEAP_DAY = 60;
    /** The day after the year 9999. */
    private static final int END = 2_958_466;

    private static final Pattern ISO =
            Pattern.compile("(\\d{4}-\\d\\d-\\d\\d)?T?(?:(\\d\\d:\\d\\d(?::\\d\\d)?)(\\.\\d+)?)?");

    static DateSystem of(String date1904, String dateCompatibility) {
        if (date1904.matches("1|true")) {
            return FROM_1904;
        }
        return dateCompatibility.matches("0|false") ? FROM_1899 : FROM_1900;
    }

    /** A number of days as its format shows it. */
    String ofSerial(String serial, CellFormat format) {
        if (format == CellFormat.NUMBER) {
            return serial;
        }
        double days = Double.parseDouble(serial);
        return Math.abs(days) < END ? spell(Math.round(days * DAY), format) : serial;
    }

    /** A cell that is stored in ISO 8601, often with the rounding errors of a serial number. */
    String ofIso(String stored, CellFormat format) {
        if (stored.matches("-?P(\\d+D)?T[\\d.HMS]+")) {
            return clock(Duration.parse(stored.replaceFirst("(\\.\\d{9})\\d+", "$1"))
                    .plusNanos(500_000)
                    .toMillis());
        }
        Matcher iso = ISO.matcher(stored);
        if (!iso.matches()) {
            return stored;
        }
        long time = (iso.group(2) == null ? 0 : LocalTime.parse(iso.group(2)).toSecondOfDay() * 1000L)
                + (iso.group(3) == null ? 0 : Math.round(Double.parseDouble(iso.group(3)) * 1000));
        if (iso.group(1) == null) {
            return clock(time);
        }
        LocalDate day = LocalDate.parse(iso.group(1));
        if (format != CellFormat.CLOCK && format != CellFormat.ELAPSED) {
            return date(day.atStartOfDay().plus(time, ChronoUnit.MILLIS), format);
        }
        long days = ChronoUnit.DAYS.between(start(), day);
        boolean early = this == FROM_1900 && days > 0 && days <= FALSE_LEAP_DAY;
        return spell((early ? days - 1 : days) * DAY + time, format);
    }

    private LocalDate start() {
        return this == FROM_1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
    }

    private String spell(long millis, CellFormat format) {
        // Within the first year a clock shows a length of time, or 24:00; later it shows the time of a date.
        boolean clock = format == CellFormat.CLOCK || format == CellFormat.DATE_OR_CLOCK;
        if (format == CellFormat.ELAPSED || (clock && millis < 366 * DAY)) {
            return clock(millis);
        }
        long day = Math.floorDiv(millis, DAY);
        boolean early = this == FROM_1900 && day >= 0 && day <= FALSE_LEAP_DAY;
        // Days that do not exist are spelled as Excel shows them, so that they are refused where they are used.
        if (early && (day == FALSE_LEAP_DAY || (millis == 0 && format == CellFormat.DATE))) {
            return day == 0 ? "1900-01-00" : "1900-02-29";
        }
        return date(start().atStartOfDay().plus(early ? millis + DAY : millis, ChronoUnit.MILLIS), format);
    }

    private static String date(LocalDateTime time, CellFormat format) {
        boolean showsClock = format == CellFormat.DATE_TIME || format == CellFormat.CLOCK;
        return showsClock || !time.toLocalTime().equals(LocalTime.MIDNIGHT)
                ? DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time)
                : time.toLocalDate().toString();
    }

    private static String clock(long millis) {
        Duration length = Duration.ofMillis(Math.abs(millis));
        return String.format(
                Locale.ROOT,
                "%s%02d:%02d:%02d%s",
                millis < 0 ? "-" : "",
                length.toHours(),
                length.toMinutesPart(),
                length.toSecondsPart(),
                BigDecimal.valueOf(length.toMillisPart(), 3)
                        .stripTrailingZeros()
                        .toPlainString()
                        .substring(1));
    }
}
