package org.ldnet.engine.io.text;

import java.util.regex.Pattern;

/** Keeps text from being run as a formula by a spreadsheet, with the apostrophe that spreadsheets use themselves. */
final class Formulas {
    private static final Pattern HARMLESS = Pattern.compile("-+|[-+]?(\\d[\\d.,]*|[.,]\\d+)([eE][-+]?\\d+)?");

    private Formulas() {}

    static String guard(String text) {
        return isRisky(text) ? "'" + text : text;
    }

    static String unguard(String text) {
        return text.startsWith("'") && isRisky(text.substring(1)) ? text.substring(1) : text;
    }

    /** Leading apostrophes are looked past, so that guarding can always be undone. */
    private static boolean isRisky(String text) {
        int start = 0;
        while (start < text.length() && (text.charAt(start) == '\'' || text.charAt(start) == ' ')) {
            start++;
        }
        return start < text.length()
                && "=+-@\t\r".indexOf(text.charAt(start)) >= 0
                && !HARMLESS.matcher(text).matches();
    }
}
