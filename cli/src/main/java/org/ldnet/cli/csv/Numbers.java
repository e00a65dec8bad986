package org.ldnet.cli.csv;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ldnet.cli.csv.CsvFormat.Decimal;

/** The spellings of numbers and of missing values. */
final class Numbers {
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

    private Numbers() {}

    static boolean isMissing(String cell) {
        return cell.isEmpty()
                || (!isDigit(cell.charAt(cell.length() - 1)) && MISSING.contains(cell.toLowerCase(Locale.ROOT)));
    }

    /** Whether a cell is a number or a spoiled one, such as {@code 12 kg}. */
    static boolean looksLikeOne(String cell) {
        return LIKE_A_NUMBER.matcher(plain(cell)).matches();
    }

    static boolean isNumber(String cell) {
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
        return cell.indexOf('.') >= 0 || cell.indexOf(',') >= 0;
    }

    /** The cell in Java's spelling; null if it is not a number with this decimal mark. */
    static @Nullable String standard(String cell, Decimal decimal) {
        char mark = decimal == Decimal.POINT ? '.' : ',';
        if (isSimple(cell, mark)) {
            return cell.replace(mark, '.');
        }
        return fits(cell, decimal)
                ? plain(cell)
                        .replaceAll(decimal == Decimal.POINT ? "[, ']" : "[. ']", "")
                        .replace(mark, '.')
                : null;
    }

    static double parse(String standard) {
        return JavaDoubleParser.parseDouble(standard);
    }

    /** Nearly every cell is a sign, digits with one mark, and perhaps an exponent: too many for a regular expression. */
    static boolean isSimple(String cell, char mark) {
        int start = cell.startsWith("-") ? 1 : 0;
        int end = digits(cell, start);
        if (end == start) {
            return false;
        }
        if (end < cell.length() && cell.charAt(end) == mark) {
            end = digits(cell, end + 1);
        }
        if (end + 1 < cell.length() && Character.toLowerCase(cell.charAt(end)) == 'e') {
            start = cell.charAt(end + 1) == '-' || cell.charAt(end + 1) == '+' ? end + 2 : end + 1;
            end = digits(cell, start);
        }
        return end > start && end == cell.length() && end <= LONGEST;
    }

    private static int digits(String cell, int from) {
        int end = from;
        while (end < cell.length() && isDigit(cell.charAt(end))) {
            end++;
        }
        return end;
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
            } else if (c >= '＋' && c <= '９' && c != '，' && c != '．') {
                plain[i] = (char) (c - '０' + '0');
            }
        }
        return new String(plain);
    }
}
