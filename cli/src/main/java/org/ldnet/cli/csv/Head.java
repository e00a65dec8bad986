package org.ldnet.cli.csv;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Schema;

/**
 * The start of a file, with its separator and header worked out.
 *
 * @param rows the first records below the header
 */
record Head(char separator, Line header, List<String> names, List<Line> rows) {
    private static final int LINES = 1000;
    private static final int CELLS = 1_000_000;
    private static final int HEADER_WITHIN = 300;

    /**
     * Tries each separator. The header is the line that has most of the wanted names; failing that, the first that is
     * as wide as the table.
     *
     * @param wanted the columns that the command will ask for
     */
    static Head read(TextFile file, CsvFormat format, Collection<String> wanted) {
        Set<String> folded = wanted.stream().map(Schema::fold).collect(Collectors.toSet());
        Head best = null;
        BadInputException failure = null;
        for (char separator : format.separators()) {
            try {
                Head head = read(file, format, separator, folded);
                if (best == null || head.fit(folded) > best.fit(folded)) {
                    best = head;
                }
            } catch (BadInputException e) {
                failure = e;
            }
        }
        if (best == null || (failure != null && best.names.size() < 2)) {
            throw Objects.requireNonNull(failure);
        }
        if (best.names.size() == 1 && format.separator == null && best.hits(folded) == 0) {
            Head spaced = read(file, format, ' ', folded);
            return spaced.hits(folded) > 1 ? spaced : best;
        }
        return best;
    }

    private static Head read(TextFile file, CsvFormat format, char separator, Set<String> wanted) {
        List<Line> lines = new ArrayList<>();
        try (Lines source = new Lines(file, separator)) {
            int cells = 0;
            for (Line line = source.next();
                    line != null && lines.size() < LINES && cells < CELLS;
                    line = source.next()) {
                lines.add(withoutCommentMark(line, separator));
                cells += line.cells().length;
            }
        }
        if (lines.isEmpty()) {
            throw new BadInputException(
                    file.name() + " is empty. Give a file with a header and a row for each observation.");
        }
        int usual = usualWidth(lines);
        int header = 0;
        long top = -1;
        for (int i = 0; i < Math.min(lines.size(), HEADER_WITHIN); i++) {
            Line line = lines.get(i);
            long filled =
                    Arrays.stream(line.cells()).filter(cell -> !cell.isEmpty()).count();
            boolean full = line.cells().length >= usual - 1 && 2 * filled > usual;
            long rank = 2 * hits(names(line, line.width(), format), wanted) + (full ? 3 : 0);
            if (rank > top) {
                top = rank;
                header = i;
            }
        }
        Line found = lines.get(header);
        List<Line> rows = List.copyOf(lines.subList(header + 1, lines.size()));
        // Columns without a name stay if they hold values.
        int width = Math.max(
                found.width(),
                Math.min(
                        found.cells().length,
                        rows.stream().mapToInt(Line::width).max().orElse(0)));
        return new Head(separator, found, names(found, width, format), rows);
    }

    /** NumPy writes its header as {@code # time x y}, where a space would make the mark a column. */
    private static Line withoutCommentMark(Line line, char separator) {
        String[] cells = line.cells();
        return separator == ' ' && cells.length > 1 && cells[0].equals("#")
                ? new Line(line.number(), Arrays.copyOfRange(cells, 1, cells.length))
                : line;
    }

    private static List<String> names(Line line, int width, CsvFormat format) {
        return IntStream.range(0, width)
                .mapToObj(c ->
                        c == 0 && line.cell(c).startsWith("# ") ? line.cell(c).substring(2) : line.cell(c))
                .map(name -> format.renamed(Formulas.unguard(name)))
                .toList();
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

    private long hits(Set<String> wanted) {
        return hits(names, wanted);
    }

    /** Wanted names count first, then having several columns, then rows as wide as the header, then an early header. */
    private double fit(Set<String> wanted) {
        long regular = rows.stream()
                .filter(row -> row.cells().length >= names.size() && row.width() <= names.size())
                .count();
        return 4.0 * hits(wanted)
                + (names.size() > 1 ? 2 + (regular + 1.0) / (rows.size() + 1) + 0.5 / (double) header.number() : 0);
    }
}
