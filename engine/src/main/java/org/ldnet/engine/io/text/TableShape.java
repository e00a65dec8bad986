package org.ldnet.engine.io.text;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ldnet.engine.data.BadInputException;

/** Tells a table from other text by its shape, where no chosen column vouches for the header. */
final class TableShape {
    private record Kind(String name, Pattern start) {
        Kind(String name, String start) {
            this(name, Pattern.compile(start, Pattern.CASE_INSENSITIVE));
        }

        boolean starts(Line line) {
            return start.matcher(String.join(" ", line.cells())).lookingAt();
        }
    }

    private static final List<Kind> KINDS = List.of(
            new Kind("HTML", "<(!doctype html|html|head|body|table)\\b"),
            new Kind("XML", "<[?!]|<[\\w:.-]+(>$|\\s+[\\w:.-]+=|>.*</)"),
            new Kind("JSON", "[{\\[]$|\\{\\s*\"|\\[\\s*[{\\[\"]"),
            new Kind("a solver's input deck", "\\*(\\*|[a-z]{3})|(sol \\d+|begin bulk|/prep7)\\b"),
            new Kind("a solver's log or settings", "/\\*-|FoamFile"));

    private TableShape() {}

    /** Whether the header heads rows of its width, with numbers or dates in some column, or between spaces in most. */
    static boolean isTable(Header header) {
        if (!header.plausible() || KINDS.stream().anyMatch(kind -> kind.starts(header.line()))) {
            return false;
        }
        int width = header.names().size();
        List<Line> rows =
                header.rows().stream().filter(row -> !row.isRemark(width)).toList();
        boolean spaced = Objects.equals(header.source().separator(), ' ');
        long regular = rows.stream()
                .filter(row -> row.width() <= width && row.cells().length >= (spaced ? width : Math.min(width, 2)))
                .count();
        long valued = IntStream.range(0, width)
                .filter(c -> holdsValues(rows, c))
                .limit(spaced ? width : 1)
                .count();
        return 2 * regular > rows.size() && (spaced ? 3 * valued >= 2L * width : valued > 0);
    }

    private static boolean holdsValues(List<Line> rows, int column) {
        List<String> cells = rows.stream()
                .map(row -> row.cell(column))
                .filter(cell -> !Numbers.isMissing(cell))
                .limit(100)
                .toList();
        return !cells.isEmpty() && 2 * cells.stream().filter(Header::isValue).count() >= cells.size();
    }

    /** Refuses text that is no table, and a header that may be only the upper half of one. */
    static void require(Header header) {
        if (!isTable(header)) {
            refuseOtherKinds(header.source());
            throw new BadInputException(
                    ("%s is not a table that can be read: no line heads columns of numbers or dates, as in a log, a"
                                    + " report or prose. Give a table with a line that names the columns, or give"
                                    + " --header-line and --separator.")
                            .formatted(header.source().name()));
        }
        Line next = header.rows().get(0);
        if (next.isDistinct()
                && !header.line().isDistinct()
                && next.width() >= header.names().size()
                && !Header.hasValue(next)) {
            throw new BadInputException(
                    "%s: line %s repeats names, so either it or line %s may be the header. Give --header-line."
                            .formatted(header.source().name(), header.line().number(), next.number()));
        }
    }

    /** Refuses a file whose first line shows what else it is. */
    static void refuseOtherKinds(Lines.Source source) {
        try (Lines lines = source.open()) {
            Optional<Kind> kind = Optional.ofNullable(lines.next())
                    .flatMap(
                            first -> KINDS.stream().filter(k -> k.starts(first)).findFirst());
            if (kind.isPresent()) {
                throw new BadInputException("%s is %s, not a table. Export the values as CSV."
                        .formatted(source.name(), kind.get().name()));
            }
        }
    }
}
