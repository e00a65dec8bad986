package org.ldnet.engine.io.workbook;

import java.util.Locale;
import java.util.regex.Pattern;

/** What a number format shows. It is all that tells a date from a number. */
enum CellFormat {
    NUMBER,
    DATE,
    DATE_TIME,
    CLOCK,
    /** Hours, minutes or seconds that count on past a day. */
    ELAPSED,
    /** A date in some East Asian countries, and a time of day in others. */
    DATE_OR_CLOCK;

    private static final int LONGEST = 255;
    /** Quoted text, escaped characters, colours, conditions and locales. */
    private static final Pattern LITERALS =
            Pattern.compile("\"[^\"]*\"|[\\\\_*!].|\\[(?!(?:h+|m+|s+|ช+)])[^]]*]|general|standard");

    /** The formats that a workbook names only by number, from ECMA-376, part 1, 18.8.30. */
    static CellFormat builtIn(int id) {
        return switch (id) {
            case 14, 15, 16, 17, 27, 28, 29, 30, 31, 36, 50, 51, 54, 57, 58, 71, 72, 73, 74, 81 -> DATE;
            case 22, 77 -> DATE_TIME;
            case 18, 19, 20, 21, 32, 33, 45, 47, 75, 76, 78, 80 -> CLOCK;
            case 46, 79 -> ELAPSED;
            case 34, 35, 52, 53, 55, 56 -> DATE_OR_CLOCK;
            default -> NUMBER;
        };
    }

    /** Goes by the first section, which is for positive numbers. Thai has letters of its own. */
    static CellFormat of(String code) {
        String symbols = LITERALS.matcher(
                        code.substring(0, Math.min(LONGEST, code.length())).toLowerCase(Locale.ROOT))
                .replaceAll("")
                .replaceFirst(";.*", "")
                .replaceAll("([sท]]?)[.,]0+", "$1");
        if (symbols.matches(".*[0#?].*")) {
            return NUMBER;
        }
        if (symbols.contains("[")) {
            return ELAPSED;
        }
        boolean day = symbols.matches(".*([dyวดป]|mmm|aaa|bb).*");
        if (symbols.matches(".*[hsชท].*")) {
            return day ? DATE_TIME : CLOCK;
        }
        return day || symbols.matches(".*m.*|g*e+") ? DATE : NUMBER;
    }
}
