package org.ldnet.engine.io.text;

import ch.randelshofer.fastdoubleparser.ConfigurableDoubleParser;
import ch.randelshofer.fastdoubleparser.NumberFormatSymbols;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.io.text.Dialect.Decimal;

/** The spellings of numbers and of missing values. */
public final class Numbers {
    private static final int LONGEST = 400;
    private static final Set<String> MISSING = Set.of(
            "", "na", "n/a", "n.a.", "nan", "-nan", "nat", "null", "none", "nil", "missing", "#n/a", "#na", "#nv",
            "<na>", "\\n", "?", ".", "-", "--", "–", "—");
    private static final String EXPONENT = "(?:[eE][-+]?\\d+)?";
    private static final Pattern WITH_POINT =
            Pattern.compile("[-+]?(?:(?:\\d+|[1-9]\\d{0,2}(?:[, ']\\d{3})+)(?:\\.\\d*)?|\\.\\d+)" + EXPONENT);
    private static final Pattern WITH_COMMA =
            Pattern.compile("[-+]?(?:(?:\\d+|[1-9]\\d{0,2}(?:[. ']\\d{3})+)(?:,\\d*)?|,\\d+)" + EXPONENT);
    private static final Pattern LIKE_A_NUMBER =
            Pattern.compile("[-+<>~(\\p{Sc}\\s]*[.,]?\\d.*|(?i)[-+]?inf(inity)?", Pattern.DOTALL);

    private static final ConfigurableDoubleParser POINT_PARSER = parser(".");
    private static final ConfigurableDoubleParser COMMA_PARSER = parser(",");

    private Numbers() {}

    private static ConfigurableDoubleParser parser(String mark) {
        return new ConfigurableDoubleParser(
                new NumberFormatSymbols(mark, "", List.of("e", "E"), "-", "+", List.of(), List.of(), "0"));
    }

    public static boolean isMissing(String cell) {
        return cell.isEmpty()
                || (!isDigit(cell.charAt(cell.length() - 1)) && MISSING.contains(cell.toLowerCase(Locale.ROOT)));
    }

    /** Whether a cell is a number or a spoiled one, such as {@code 12 kg}. */
    static boolean looksLikeOne(String cell) {
        return LIKE_A_NUMBER.matcher(plain(cell)).matches();
    }

    public static boolean isNumber(String cell) {
        return fits(cell, Decimal.POINT) || fits(cell, Decimal.COMMA);
    }

    static boolean fits(String cell, Decimal decimal) {
        return cell.length() <= LONGEST
                && (decimal == Decimal.POINT ? WITH_POINT : WITH_COMMA)
                        .matcher(plain(cell))
                        .matches();
    }

    /** The decimal mark that a cell proves; null if it reads with both, as 1,234 does, or with neither. */
    static @Nullable Decimal proof(String cell) {
        if (!hasMark(cell) || fits(cell, Decimal.POINT) == fits(cell, Decimal.COMMA)) {
            return null;
        }
        return fits(cell, Decimal.POINT) ? Decimal.POINT : Decimal.COMMA;
    }

    static boolean hasMark(String cell) {
        return cell.indexOf('.') >= 0 || cell.indexOf(',') >= 0 || cell.indexOf('．') >= 0 || cell.indexOf('，') >= 0;
    }

    /** The cell in Java's spelling; null if it is not a number with this decimal mark. */
    static @Nullable String standard(String cell, Decimal decimal) {
        char mark = decimal == Decimal.POINT ? '.' : ',';
        if (isUngrouped(cell, decimal)) {
            return cell.replace(mark, '.');
        }
        return fits(cell, decimal)
                ? plain(cell)
                        .replaceAll(decimal == Decimal.POINT ? "[, ']" : "[. ']", "")
                        .replace(mark, '.')
                : null;
    }

    /** NaN if the cell is not a number with this decimal mark. */
    static double parse(String cell, Decimal decimal) {
        double value = parseUngrouped(cell, decimal);
        String standard = Double.isNaN(value) ? standard(cell, decimal) : null;
        return standard == null ? value : POINT_PARSER.parseDouble(standard);
    }

    static boolean isUngrouped(String cell, Decimal decimal) {
        return isPlainDecimal(cell, decimal) || !Double.isNaN(parseUngrouped(cell, decimal));
    }

    /** As -12.5 is. Cells that are only copied need no more checking, and so are never parsed. */
    private static boolean isPlainDecimal(String cell, Decimal decimal) {
        int length = cell.length();
        int mark = cell.indexOf(decimal == Decimal.POINT ? '.' : ',');
        for (int i = cell.startsWith("-") ? 1 : 0; i < length; i++) {
            if (i != mark && !isDigit(cell.charAt(i))) {
                return false;
            }
        }
        return length > 0 && length <= LONGEST && isDigit(cell.charAt(length - 1));
    }

    /** Nearly every cell is of this kind, and so never meets the slower regular expressions. */
    private static double parseUngrouped(String cell, Decimal decimal) {
        if (cell.isEmpty() || cell.length() > LONGEST || !isDigit(cell.charAt(cell.length() - 1))) {
            return Double.NaN;
        }
        try {
            return (decimal == Decimal.POINT ? POINT_PARSER : COMMA_PARSER).parseDouble(cell);
        } catch (NumberFormatException otherSpelling) {
            return Double.NaN;
        }
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    /** Typographic signs and spaces, and full-width digits, as ASCII. Not NFKC, which would turn 10² into 102. */
    private static String plain(String cell) {
        char[] plain = cell.toCharArray();
        for (int i = 0; i < plain.length; i++) {
            char c = plain[i];
            if (c == '−') {
                plain[i] = '-';
            } else if (c == '’') {
                plain[i] = '\'';
            } else if (Character.isSpaceChar(c)) {
                plain[i] = ' ';
            } else if (c >= '＋' && c <= '９') {
                plain[i] = (char) (c - '０' + '0');
            }
        }
        return new String(plain);
    }
}
