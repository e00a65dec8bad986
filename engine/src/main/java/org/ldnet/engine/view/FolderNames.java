package org.ldnet.engine.view;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts the paths in a message down to their files' names, since a page is passed on and folders tell of its author. */
final class FolderNames {
    /** Messages quote the names of columns and samples, which may hold slashes, but never a path. */
    private static final String QUOTED = "((?<!\\w)'.*?'(?!\\w))";

    /** The words after which a message names a table. */
    private static final String LEAD = "first: | in | of | \\+ ";

    private static final String ROOT = "(?<![^\\s(])(?:[A-Za-z]:)?[/\\\\]";

    /** Of a relative path. It may hold spaces. */
    private static final String FIRST_FOLDER =
            "(?<=^|" + LEAD + ")(?!in )(?:(?!" + LEAD + "| [/\\\\']| [A-Za-z]:|^')[^/\\\\])++[/\\\\]";

    /** What follows a file's name: its row, another file, a quoted name or a colon. */
    private static final String END = ", (?:line|row) \\d|\\.\\w+ \\+ |\\.\\w+[^/\\\\]* '|: ";

    private static final String FOLDERS = "(?:(?:(?!" + END + ")[^/\\\\])*+[/\\\\])*+";

    /** A slash in other words, as in a unit, is followed by none of these. */
    private static final String BEFORE_FILE = "(?=[^/\\\\]*(?:\\.\\p{Alpha}|, (?:line|row) \\d|: | has ))";

    private static final Pattern PARTS =
            Pattern.compile(QUOTED + "|" + ROOT + FOLDERS + "|" + FIRST_FOLDER + FOLDERS + BEFORE_FILE);

    private FolderNames() {}

    static String removeFrom(String message) {
        return PARTS.matcher(message)
                .replaceAll(part -> part.group(1) == null ? "" : Matcher.quoteReplacement(part.group()));
    }
}
