package org.ldnet.engine.data;

import java.text.Normalizer;
import java.util.Comparator;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** How values are spelled in tables and messages. */
public final class Text {
    private static final int BRIEF = 60;
    private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?");
    private static final Pattern SCIENTIFIC = Pattern.compile("-?\\d\\.\\d+[eE][-+]?\\d{1,2}");
    private static final Pattern WHOLE = Pattern.compile("(-?\\d+)\\.0+");

    /** The order of samples and categories: numbers by value, then other names by their characters. */
    public static final Comparator<String> NAME_ORDER =
            Comparator.comparingDouble(Text::rank).thenComparing(Comparator.naturalOrder());

    private Text() {}

    /** A number with all its digits, and without a fraction if it is whole. */
    public static String number(double value) {
        return value == Math.rint(value) && Math.abs(value) < 1e15
                ? Long.toString((long) value)
                : Double.toString(value);
    }

    /** A user's text, cut to a length and a single line that suit a message. */
    public static String brief(String text) {
        String cut = text.length() > BRIEF ? text.substring(0, BRIEF) + "..." : text;
        return cut.replaceAll("\\p{Cntrl}", " ");
    }

    /** "1 row", "2 rows". */
    public static String count(long count, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
    }

    /** A sample's or category's name, such that 7 in one table is 7.0 in another; null if it is blank. */
    public static @Nullable String name(@Nullable String cell) {
        if (cell == null || cell.isBlank()) {
            return null;
        }
        String name = cell.strip();
        if (name.indexOf('.') > 0) {
            Matcher whole = WHOLE.matcher(name);
            if (whole.matches()) {
                return whole.group(1);
            }
            if (SCIENTIFIC.matcher(name).matches()) {
                return number(Double.parseDouble(name));
            }
        }
        for (int i = 0; i < name.length(); i++) {
            if (name.charAt(i) > '~') {
                // Accents as macOS stores them, and no-break spaces, look the same and so name the same.
                return Normalizer.normalize(name, Normalizer.Form.NFC)
                        .replace('\u00a0', ' ')
                        .strip();
            }
        }
        return name;
    }

    private static double rank(String name) {
        return NUMBER.matcher(name).matches() ? Double.parseDouble(name) : Double.POSITIVE_INFINITY;
    }
}
