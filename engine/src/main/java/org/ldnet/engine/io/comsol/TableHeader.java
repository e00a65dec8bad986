package org.ldnet.engine.io.comsol;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.io.simulation.Place;

/** Splits the header of a table. In a text file the names are padded to a width, and longer ones run together. */
final class TableHeader {
    /** The shortest name that leaves less than two spaces: 25 less one, and less the first one's percent sign. */
    private static final int CROWDED = 22;

    private static final Pattern GAP = Pattern.compile("\\s{2,}|\\t");

    /** A name ends with a unit, a point's coordinates, or the number of a point or a probe. */
    private static final String END = "(?:\\)|(?<= )\\d++)";

    private static final Pattern BEFORE_ANY = Pattern.compile(END + "(?= ?[\\p{L}\\d])");
    private static final Pattern BEFORE_CAPITAL = Pattern.compile(END + "(?= ?\\p{Lu})");

    private TableHeader() {}

    /** @param row the first row, which has so many numbers */
    static List<String> names(String line, String row, int count, Place place) {
        String header = line.substring(1).strip();
        char mark = Separator.of(row).mark();
        return Stream.of(
                        mark == ' ' ? List.of(GAP.split(header, 0)) : delimited(header, mark),
                        crowded(header, BEFORE_ANY),
                        crowded(header, BEFORE_CAPITAL),
                        aligned(line, row),
                        List.of(header.split("\\s+(?![(\\s])", 0)),
                        List.of(header))
                .filter(names -> names.size() == count)
                .findFirst()
                .orElseThrow(() -> place.refuse(
                        "the header cannot be split into the names of " + Text.count(count, "column"),
                        "Export the table as a CSV file."));
    }

    /** A separator within quotes or brackets is part of a name, and so is a comma before a space. */
    private static List<String> delimited(String header, char mark) {
        List<String> names = new ArrayList<>();
        boolean quoted = false;
        int depth = 0;
        int start = 0;
        for (int i = 0; i < header.length(); i++) {
            char next = header.charAt(i);
            quoted ^= next == '"';
            depth += quoted ? 0 : nesting(next);
            if (next == mark && !quoted && depth == 0 && !header.startsWith(", ", i) && !header.startsWith(": ", i)) {
                names.add(header.substring(start, i));
                start = i + 1;
            }
        }
        names.add(header.substring(start));
        return names.stream().map(name -> name.replace("\"", "").strip()).toList();
    }

    private static List<String> crowded(String header, Pattern ends) {
        List<String> names = new ArrayList<>();
        for (String piece : GAP.split(header, 0)) {
            int start = 0;
            int depth = 0;
            int seen = 0;
            for (Matcher end = ends.matcher(piece); end.find(); ) {
                for (; seen < end.end(); seen++) {
                    depth += nesting(piece.charAt(seen));
                }
                if (depth == 0 && seen - start >= CROWDED) {
                    names.add(piece.substring(start, seen).strip());
                    start = seen;
                }
            }
            names.add(piece.substring(start).strip());
        }
        return names;
    }

    /** The names if each starts above its number; else none. */
    private static List<String> aligned(String line, String row) {
        List<String> names = new ArrayList<>();
        int start = 1;
        for (MatchResult number :
                Pattern.compile("\\S+").matcher(row).results().skip(1).toList()) {
            int at = number.start();
            if (at >= line.length() || line.charAt(at - 1) != ' ' || line.charAt(at) == ' ') {
                return List.of();
            }
            names.add(line.substring(start, at).strip());
            start = at;
        }
        names.add(line.substring(start).strip());
        return names;
    }

    private static int nesting(char next) {
        return next == '(' ? 1 : next == ')' ? -1 : 0;
    }
}
