package org.ldnet.cli.csv;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ldnet.cli.csv.CsvFormat.DateOrder;
import org.ldnet.cli.csv.CsvFormat.Decimal;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.Text;

/** A CSV file as a table. Rows are read as they are needed, and a cell is parsed only if its column is used. */
public final class CsvTable implements Table {
    private static final int UNIT_ROWS = 2;
    private static final Pattern TOTAL = Pattern.compile("(?i)((grand )?totals?|sum|summe|gesamt|mean|average):?");

    private final TextFile file;
    private final char separator;
    private final Line header;
    private final Set<Decimal> provenMarks;
    private final Schema schema;
    private final ColumnReader[] readers;
    private final Consumer<String> notes;
    private final long firstLine;
    private boolean notedTotal;

    /**
     * Opens a file, or standard input for {@code -}.
     *
     * @param wanted the columns that will be asked for, which help to find the header among title rows
     * @param notes takes a sentence for each row of units or totals that is left out
     */
    public CsvTable(Path path, CsvFormat format, Collection<String> wanted, Consumer<String> notes) {
        this.notes = notes;
        file = TextFile.open(path, format.encoding);
        // Not kept, since a command may hold thousands of files.
        Head head = Head.read(file, format, wanted);
        separator = head.separator();
        header = head.header();
        Dates dates = new Dates(format.dateFormat);
        readers = IntStream.range(0, head.names().size())
                .mapToObj(c -> new ColumnReader(this, format, dates, head, c))
                .toArray(ColumnReader[]::new);
        provenMarks = Arrays.stream(readers)
                .map(ColumnReader::provenMark)
                .filter(Objects::nonNull)
                .collect(Collectors.toSet());
        schema = new Schema(
                file.name(),
                IntStream.range(0, readers.length)
                        .mapToObj(c -> new Column(head.names().get(c), readers[c].kind()))
                        .toList());
        if (head.rows().isEmpty()) {
            throw new BadInputException(
                    file.name() + " has a header but no rows. Give a file with a row for each observation.");
        }
        int first = 0;
        while (first < Math.min(UNIT_ROWS, head.rows().size() - 1)
                && isUnits(head.rows().get(first))) {
            notes.accept("%s: line %s holds no values, and is left out as a row of units."
                    .formatted(file.name(), head.rows().get(first++).number()));
        }
        firstLine = head.rows().get(first).number();
    }

    @Override
    public Schema schema() {
        return schema;
    }

    @Override
    public Cursor open() {
        return new Rows();
    }

    /** The mark for a column whose first rows prove none: the other columns', else a later row's, else the usual one. */
    @Nullable
    Decimal findDecimal(int column) {
        if (provenMarks.size() == 1) {
            return provenMarks.iterator().next();
        }
        boolean usuallyPoint = separator != ';' && provenMarks.isEmpty();
        if (usuallyPoint && readers[column].startsWithPoints()) {
            return Decimal.POINT;
        }
        Decimal later = search(column, Numbers::proof);
        if (later == null && usuallyPoint && search(column, cell -> cell.contains(",") ? cell : null) == null) {
            return Decimal.POINT;
        }
        return later;
    }

    @Nullable
    DateOrder findDateOrder(int column) {
        return search(column, Dates::proof);
    }

    private <T> @Nullable T search(int column, Function<String, @Nullable T> proof) {
        try (Rows rows = new Rows()) {
            while (rows.next()) {
                T found = proof.apply(rows.row.cell(column));
                if (found != null) {
                    return found;
                }
            }
            return null;
        }
    }

    private boolean isUnits(Line line) {
        int[] valued = IntStream.range(0, readers.length)
                .filter(c -> readers[c].kind() != Column.Kind.TEXT)
                .toArray();
        return IntStream.range(0, readers.length).noneMatch(c -> readers[c].isValue(line.cell(c)))
                && Arrays.stream(valued)
                        .noneMatch(c -> Numbers.looksLikeOne(line.cell(c))
                                && !line.cell(c).startsWith("1/"))
                && Arrays.stream(valued).anyMatch(c -> !readers[c].isMissing(line.cell(c)));
    }

    private final class Rows implements Cursor {
        private final Lines lines = new Lines(file, separator);
        private Line row = header;
        private @Nullable Line ahead;
        private boolean started;

        @Override
        public boolean next() {
            Line next = started ? ahead : read();
            started = true;
            if (next == null) {
                return false;
            }
            ahead = read();
            if (ahead == null && isTotal(next)) {
                if (!notedTotal) {
                    notes.accept("%s: line %s is left out as a row of totals.".formatted(name(), next.number()));
                }
                notedTotal = true;
                return false;
            }
            row = next;
            requireWidth();
            return true;
        }

        private @Nullable Line read() {
            Line line = lines.next();
            while (line != null
                    && (line.number() < firstLine || isRemark(line) || Arrays.equals(line.cells(), header.cells()))) {
                line = lines.next();
            }
            return line;
        }

        private boolean isRemark(Line line) {
            String first = line.cell(0);
            // A full row is data, since a sample may be called #1.
            return (first.startsWith("#") || first.startsWith("```"))
                    && (line.cells().length != readers.length || line.width() == 1);
        }

        private boolean isTotal(Line line) {
            int label = line.firstFilled();
            return TOTAL.matcher(line.cell(label)).matches() && !row.cell(label).equals(line.cell(label));
        }

        private void requireWidth() {
            int cells = row.cells().length;
            if (cells < header.width() && cells < readers.length) {
                throw new BadInputException(
                        ("%s has %s, but the header on line %s has %s. Complete or remove the line; if it is"
                                        + " the last, the file may have been cut short.")
                                .formatted(place(name()), Text.count(cells, "cell"), header.number(), readers.length));
            }
            if (cells > readers.length && row.width() > readers.length) {
                throw new BadInputException(
                        ("%s has %s, but the header on line %s has %s. Put quotation marks around cells"
                                        + " that contain the separator, such as numbers with a comma.")
                                .formatted(
                                        place(name()),
                                        Text.count(row.width(), "cell"),
                                        header.number(),
                                        readers.length));
            }
            // A stray quotation mark swallows the lines after it, and with them their rows.
            if (ahead == null || ahead.number() > row.number() + 1) {
                Arrays.stream(row.cells()).forEach(this::refuseSwallowedRows);
            }
        }

        private void refuseSwallowedRows(String cell) {
            if (readers.length > 1
                    && cell.lines()
                            .skip(1)
                            .anyMatch(line ->
                                    line.chars().filter(c -> c == separator).count() == readers.length - 1)) {
                throw new BadInputException(place(name())
                        + " has a quotation mark that is not closed before the next rows. Close or remove it.");
            }
        }

        @Override
        public double number(int column) {
            try {
                return readers[column].number(row.cell(column));
            } catch (BadCell e) {
                throw new BadInputException(
                        "%s: column '%s' holds '%s', %s"
                                .formatted(
                                        place(name()),
                                        schema.column(column).name(),
                                        Text.brief(row.cell(column)),
                                        e.getMessage()),
                        e);
            }
        }

        @Override
        public @Nullable String text(int column) {
            String cell = row.cell(column);
            // Among words, NA or none may be a name.
            boolean missing =
                    readers[column].kind() == Column.Kind.TEXT ? cell.isEmpty() : readers[column].isMissing(cell);
            return missing ? null : readers[column].standard(cell);
        }

        @Override
        public @Nullable String verbatim(int column) {
            return row.cell(column).isEmpty() ? null : readers[column].standard(row.cell(column));
        }

        @Override
        public String rowLabel() {
            return "line " + row.number();
        }

        @Override
        public void close() {
            lines.close();
        }
    }
}
