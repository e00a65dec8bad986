package org.ldnet.engine.io.comsol;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What stands between the numbers of an export, which COMSOL lets the user choose.
 *
 * @param mark a space for white space of any kind
 */
record Separator(char mark) {
    private static final Pattern MARK = Pattern.compile("[;|:]");

    static Separator of(String row) {
        Matcher mark = MARK.matcher(row);
        if (mark.find()) {
            return new Separator(mark.group().charAt(0));
        }
        return new Separator(row.contains(",") ? ',' : ' ');
    }

    /** A row with spaces between its numbers. Beside another separator, a comma is a decimal mark. */
    String spaced(String row) {
        return mark == ' ' ? row : row.replace(mark, ' ').replace(',', '.');
    }
}
