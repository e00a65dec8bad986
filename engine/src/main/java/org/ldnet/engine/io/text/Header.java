package org.ldnet.engine.io.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.reading.ColumnNames;
import org.ldnet.engine.io.Wanted;
import org.ldnet.engine.io.dates.Dates;

/**
 * The line that names a file's columns.
 *
 * @param rows the first lines below it
 * @param hits how many of the wanted columns it names
 * @param plausible false if no line fits, and this one is only the first
 */
public record Header(
        Lines.Source source, Line line, List<String> names, List<Line> rows, long hits, boolean plausible) {
    private static final int LINES = 1000;
    private static final int CELLS = 1_000_000;
    /** A long cell counts as several. */
    private static final int CHARACTERS_PER_CELL = 32;

    private static final int WITHIN = 300;

    /** The line with most of the wanted names; failing that, the first above the data that is as wide as the table. */
    public static Header find(Lines.Source source, Dialect dialect, Wanted wanted) {
        Set<String> folded = Set.copyOf(wanted.folded());
        long given = dialect.headerLine() == null ? 0 : dialect.headerLine();
        List<Line> lines = firstLines(source, given);
        int usual = usualWidth(lines);
        int header = 0;
        long top = 0;
        long mostHits = 0;
        boolean inData = false;
        for (int i = 0; i < Math.min(lines.size(), WITHIN); i++) {
            Line line = lines.get(i);
            long hits = hits(names(line, line.width(), dialect, folded), folded);
            boolean full = isFull(line, usual);
            inData = inData
                    || (full
                            && i + 1 < lines.size()
                            && looksLikeData(line, lines.get(i + 1))
                            && !couldBeNames(lines.get(i + 1), usual));
            long rank = 2 * hits + (full && (hits > 0 || !inData) ? 3 : 0);
            if (rank > top) {
                top = rank;
                header = i;
                mostHits = hits;
            }
        }
        if (mostHits == 0 && top > 0) {
            header = lastHeading(lines, header, usual);
        }
        // One --header-line serves all files of a command, so a file whose header is plainly elsewhere keeps it.
        for (int i = 0; i < lines.size(); i++) {
            Line line = lines.get(i);
            if (line.number() == given
                    && (mostHits == 0 || hits(names(line, line.width(), dialect, folded), folded) > 0)) {
                return at(source, lines, i, dialect, folded, true);
            }
        }
        return at(source, lines, header, dialect, folded, top > 0);
    }

    /** Of the lines above the data, one with gaps or values, or before a break, is a preamble. */
    private static int lastHeading(List<Line> lines, int first, int usual) {
        int header = first;
        for (int i = first + 1; i < Math.min(lines.size(), WITHIN); i++) {
            Line line = lines.get(i);
            Line above = lines.get(i - 1);
            if (!isFull(line, usual) || line.isRemark(usual)) {
                continue;
            }
            if (looksLikeData(line, lines.get(Math.min(i + 1, lines.size() - 1)))) {
                return header;
            }
            boolean afterBreak = !isFull(above, usual) || above.number() + 1 < line.number();
            Line chosen = lines.get(header);
            boolean belowPreamble = filled(chosen) < (chosen.cell(0).isEmpty() ? usual - 1 : usual) || hasValue(chosen);
            if ((afterBreak || belowPreamble) && couldBeNames(line, usual)) {
                header = i;
            }
        }
        return first;
    }

    /** Unlike most rows of units, which have gaps, repeats or brackets, and unlike rows of missing values. */
    private static boolean couldBeNames(Line line, int usual) {
        return filled(line) >= usual
                && line.isDistinct()
                && Arrays.stream(line.cells(), line.firstFilled(), line.width())
                        .noneMatch(cell -> Numbers.isMissing(cell) || isValue(cell) || cell.matches("(?s)[(\\[°%].*"));
    }

    private static long filled(Line line) {
        return Arrays.stream(line.cells()).filter(cell -> !cell.isEmpty()).count();
    }

    private static Header at(
            Lines.Source source, List<Line> lines, int index, Dialect dialect, Set<String> wanted, boolean plausible) {
        Line line = lines.get(index);
        List<Line> rows = List.copyOf(lines.subList(index + 1, lines.size()));
        // Columns without a name stay if they hold values.
        int widestRow = rows.stream().mapToInt(Line::width).max().orElse(0);
        List<String> names =
                names(line, Math.max(line.width(), Math.min(line.cells().length, widestRow)), dialect, wanted);
        return new Header(source, line, names, rows, hits(names, wanted), plausible);
    }

    private static List<Line> firstLines(Lines.Source source, long atLeast) {
        List<Line> lines = new ArrayList<>();
        try (Lines all = source.open()) {
            long cells = 0;
            for (Line line = all.next();
                    line != null && lines.size() < LINES + Math.max(0, atLeast) && cells < CELLS;
                    line = all.next()) {
                lines.add(Character.valueOf(' ').equals(source.separator()) ? withoutCommentMark(line) : line);
                cells += Arrays.stream(line.cells())
                        .mapToLong(cell -> 1 + cell.length() / CHARACTERS_PER_CELL)
                        .sum();
            }
        }
        if (lines.isEmpty()) {
            throw empty(source.name());
        }
        return lines;
    }

    static BadInputException empty(String name) {
        return new BadInputException(name + " is empty. Give a file with a header and a row for each observation.");
    }

    /** NumPy writes its header as {@code # time x y}, where a space would make the mark a column. */
    private static Line withoutCommentMark(Line line) {
        String[] cells = line.cells();
        return cells.length > 1 && cells[0].equals("#")
                ? new Line(line.number(), Arrays.copyOfRange(cells, 1, cells.length))
                : line;
    }

    /** The first cell always counts as filled, since pandas and R leave the name of their index empty. */
    private static boolean isFull(Line line, int usual) {
        long filled = filled(line);
        boolean index = line.firstFilled() == 1 && filled == usual - 1;
        return line.cells().length >= usual - 1 && (2 * filled > usual || index);
    }

    /** Whether a line has numbers or dates, and the next line has them in no other columns. */
    private static boolean looksLikeData(Line line, Line next) {
        return hasValue(line)
                && IntStream.range(0, next.cells().length)
                        .allMatch(c -> isValue(line.cell(c))
                                || !isValue(next.cell(c))
                                || (c > 0 && Numbers.isMissing(line.cell(c))));
    }

    static boolean hasValue(Line line) {
        return Arrays.stream(line.cells()).anyMatch(Header::isValue);
    }

    static boolean isValue(String cell) {
        return Numbers.isNumber(cell) || new Dates(null, null).looksLikeOne(cell);
    }

    private static List<String> names(Line line, int width, Dialect dialect, Set<String> wanted) {
        List<String> own = new ArrayList<>();
        for (int c = 0; c < width; c++) {
            String cell = c == 0 && line.cell(c).startsWith("# ") ? line.cell(c).substring(2) : line.cell(c);
            own.add(Formulas.unguard(cell));
        }
        List<String> names = new ArrayList<>(own);
        names.replaceAll(name -> dialect.renamed(name, own));
        if (names.contains("")
                && !names.contains(ColumnNames.UNNAMED)
                && wanted.contains(Schema.fold(ColumnNames.UNNAMED))) {
            names.set(names.indexOf(""), ColumnNames.UNNAMED);
        }
        return names;
    }

    /** The commonest width of the lines with several cells. */
    private static int usualWidth(List<Line> lines) {
        Map<Integer, Integer> counts = new TreeMap<>(Comparator.reverseOrder());
        lines.stream()
                .map(Line::width)
                .filter(width -> width > 1)
                .forEach(width -> counts.merge(width, 1, Integer::sum));
        return counts.isEmpty()
                ? 1
                : Collections.max(counts.entrySet(), Map.Entry.comparingByValue())
                        .getKey();
    }

    private static long hits(List<String> names, Set<String> wanted) {
        return names.stream()
                .map(Schema::fold)
                .filter(wanted::contains)
                .distinct()
                .count();
    }

    /** Wanted names count first, then having several columns, then rows as wide as the header, then an early header. */
    double fit() {
        long regular = rows.stream()
                .filter(row -> row.cells().length >= names.size() && row.width() <= names.size())
                .count();
        return 4.0 * (double) hits
                + (names.size() > 1
                        ? 2 + ((double) regular + 1) / (rows.size() + 1) + 0.5 / (double) line.number()
                        : 0);
    }

    /** Refuses a line that may well be a title or a row of data. */
    void requireFit(Wanted wanted, Dialect dialect) {
        boolean given = dialect.headerLine() != null && dialect.headerLine() == line.number();
        if (given
                || (plausible
                        && hits > 0
                        && (names.size() > 1 || !wanted.values().isEmpty()))) {
            return;
        }
        if (plausible && (hits > 0 || wanted.time() == null)) {
            if (!wanted.ownFile()) {
                TableShape.require(this);
            }
            return;
        }
        TableShape.refuseOtherKinds(source);
        String fix = plausible
                ? "If line %s is the header, choose among %s. If another line is, give --header-line."
                        .formatted(line.number(), ColumnNames.of(names))
                : "If this is a table and not a log or a report, add a line that names the columns, or give --header-line.";
        String cause = wanted.values().isEmpty() ? "" : ", since none has any of the chosen columns";
        throw new BadInputException("%s: no line fits as the header%s. %s".formatted(source.name(), cause, fix));
    }
}
