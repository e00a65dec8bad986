package org.ldnet.engine.data;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A length of time as the user typed it.
 *
 * @param value in seconds if it has a unit
 */
record Length(String text, String what, double value, boolean hasUnit) {
    private static final Pattern FORM = Pattern.compile("((?:\\d+\\.?\\d*|\\.\\d+)(?:e[-+]?\\d{1,2})?) *([a-z]*)");

    static Length parse(String text, String what) {
        Matcher parts = FORM.matcher(text.strip().toLowerCase(Locale.ROOT));
        double unit =
                switch (parts.matches() ? parts.group(2) : "?") {
                    case "", "s", "sec", "second", "seconds" -> 1;
                    case "min", "minute", "minutes" -> 60;
                    case "h", "hour", "hours" -> 3600;
                    case "d", "day", "days" -> Times.DAY;
                    case "w", "week", "weeks" -> 7 * Times.DAY;
                    default ->
                        throw new BadInputException(
                                ("The %s '%s' is not a length of time. Give a number, followed by s,"
                                                + " min, h, d or w if the time column holds dates.")
                                        .formatted(what, Text.brief(text)));
                };
        return new Length(
                text.strip(),
                what,
                Double.parseDouble(parts.group(1)) * unit,
                !parts.group(2).isEmpty());
    }

    /** The value, if its unit suits a time column of dates, or of numbers. */
    double in(boolean dates) {
        if (value != 0 && dates != hasUnit) {
            throw new BadInputException(
                    dates
                            ? "The %s '%s' has no unit, but the time column holds dates. Add s, min, h, d or w."
                                    .formatted(what, text)
                            : "The %s '%s' has a unit, but the time column holds plain numbers. Give a number in that column's unit."
                                    .formatted(what, text));
        }
        return value;
    }
}
