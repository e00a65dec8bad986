package org.ldnet.engine.io.text;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.io.ReadContext;
import org.ldnet.engine.io.Wanted;
import org.ldnet.engine.io.dates.DatedTable;
import org.ldnet.engine.io.dates.Dates;
import org.ldnet.engine.io.text.Dialect.Decimal;

/** Lines of text cells as a table. Rows are read as they are needed, and a cell is parsed only if its column is used. */
public final class TextTable implements Table {
    private static final int UNIT_ROWS = 2;
    private static final Pattern TOTAL = Pattern.compile("(?i)((grand )?totals?|sum|summe|gesamt|mean|average):?");

    private final Lines.Source source;
    private final @Nullable Character separator;
    private final Line header;
    private final Set<Decimal> provenMarks;
    private final Schema schema;
    private final ColumnReader[] readers;
    private final ReadContext context;
    private final long firstLine;
    private final boolean ownFile;
    /** Whether no chosen column is sure to be parsed, so that a line of other text would pass unnoticed. */
    private final boolean unparsed;

    private boolean notedTotal;
    private boolean notedShortRow;

    /** Keeps none of the header's rows, since a command may hold thousands of files. */
    private TextTable(Header head, Wanted wanted, ReadContext context) {
        this.context = context;
        ownFile = wanted.ownFile();
        unparsed = !ownFile && (head.hits() == 0 || wanted.values().isEmpty());
        source = head.source();
        separator = source.separator();
        header = head.line();
        Dates dates = new Dates(context.dialect().dateFormat(), null);
        List<String> names = head.names();
        String time = wanted.time() == null ? null : Schema.fold(wanted.time());
        readers = IntStream.range(0, names.size())
                .mapToObj(c -> new ColumnReader(
                        head,
                        c,
                        Schema.fold(names.get(c)).equals(time),
                        context.dialect(),
                        dates,
                        () -> findDecimal(c)))
                .toArray(ColumnReader[]::new);
        provenMarks = Arrays.stream(readers)
                .map(ColumnReader::provenMark)
                .filter(Objects::nonNull)
                .collect(Collectors.toSet());
        schema = new Schema(
                source.name(),
                IntStream.range(0, readers.length)
                        .mapToObj(c -> new Column(names.get(c), readers[c].kind()))
                        .toList());
        List<Line> rows = head.rows();
        int first = 0;
        while (first < Math.min(UNIT_ROWS, rows.size() - 1) && isUnits(rows.get(first), rows, dates)) {
            note("line %s holds no values, and is left out as a row of units."
                    .formatted(rows.get(first++).number()));
        }
        firstLine = rows.isEmpty() ? Long.MAX_VALUE : rows.get(first).number();
        if (wanted.time() != null && !rows.isEmpty()) {
            noteUnusedClock(schema.find(wanted.time()), rows.get(first));
        }
    }

    public static Table open(Header header, Wanted wanted, ReadContext context) {
        if (header.rows().isEmpty() && !wanted.mayBeEmpty()) {
            TableShape.refuseOtherKinds(header.source());
            throw new BadInputException(
                    header.source().name() + " has a header but no rows. Give a file with a row for each observation.");
        }
        header.requireFit(wanted, context.dialect());
        return DatedTable.ofDateColumns(new TextTable(header, wanted, context), context);
    }

    private void note(String text) {
        context.notes().accept(name() + ": " + text);
    }

    private void noteUnusedClock(int time, Line row) {
        if (time >= 0
                && readers[time].kind() == Column.Kind.DATE_TIME
                && !row.cell(time).contains(":")
                && Dates.isTimeOfDay(row.cell(time + 1))
                && time + 1 < readers.length) {
            note("the times of day in column '%2$s' are not used. If they belong to the dates, give --time '%1$s,%2$s'."
                    .formatted(
                            schema.column(time).name(), schema.column(time + 1).name()));
        }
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
    private @Nullable Decimal findDecimal(int column) {
        if (provenMarks.size() == 1) {
            return provenMarks.iterator().next();
        }
        boolean usuallyPoint = !Objects.equals(separator, ';') && provenMarks.isEmpty();
        if (usuallyPoint && readers[column].startsWithPoints()) {
            return Decimal.POINT;
        }
        Decimal later = search(column, Numbers::proof);
        if (later == null && usuallyPoint && search(column, cell -> cell.contains(",") ? cell : null) == null) {
            return Decimal.POINT;
        }
        return later;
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

    /** Units and formats may have digits, as in m3 or 14n, but none is a value, except the unit 1 beyond the first column. */
    private boolean isUnits(Line line, List<Line> rows, Dates dates) {
        if (line.width() > 1 && Arrays.stream(line.cells()).allMatch(cell -> cell.matches("-*"))) {
            return true;
        }
        Predicate<String> isValue = cell -> Numbers.isNumber(cell) || dates.looksLikeOne(cell);
        int[] valued = IntStream.range(0, readers.length)
                .filter(c -> readers[c].kind() != Column.Kind.TEXT && !readers[c].isMissing(line.cell(c)))
                .toArray();
        return valued.length > 0
                && IntStream.range(0, readers.length)
                        .noneMatch(c -> isValue.test(line.cell(c))
                                && !(c > valued[0] && line.cell(c).equals("1")))
                && Arrays.stream(valued)
                        .anyMatch(c -> !Numbers.looksLikeOne(line.cell(c))
                                || (!isValue.test(line.cell(c))
                                        && rows.stream().anyMatch(row -> isValue.test(row.cell(c)))));
    }

    private final class Rows implements Cursor {
        private final Lines lines = source.open();
        private Line row = header;
        private @Nullable Line ahead;
        private boolean started;

        @Override
        public boolean next() {
            Line next = started ? ahead : read();
            started = true;
            if (next == null) {
                if (ownFile && !lines.endsWhole()) {
                    throw new BadInputException(name() + " does not end with a line end, so it has been cut short."
                            + " Give the file as it was written.");
                }
                return false;
            }
            ahead = read();
            if (ahead == null && isTotal(next)) {
                if (!notedTotal) {
                    note("line %s is left out as a row of totals.".formatted(next.number()));
                }
                notedTotal = true;
                return false;
            }
            row = next;
            if (unparsed) {
                refuseOtherText();
            }
            requireWidth();
            return true;
        }

        private @Nullable Line read() {
            Line line = lines.next();
            while (line != null
                    && (line.number() < firstLine
                            || line.isRemark(readers.length)
                            || Arrays.equals(line.cells(), header.cells()))) {
                line = lines.next();
            }
            return line;
        }

        /** A line without one value is no row if it has words in place of values, or only one cell of several. */
        private void refuseOtherText() {
            boolean words = separator != null && row.cells().length == 1 && readers.length > 1;
            for (int c = 0; c < readers.length; c++) {
                String cell = row.cell(c);
                if (readers[c].kind() != Column.Kind.TEXT && !readers[c].isMissing(cell)) {
                    if (readers[c].isValue(cell)) {
                        return;
                    }
                    words = true;
                }
            }
            if (words) {
                TableShape.refuseOtherKinds(source);
                throw new BadInputException(
                        ("%s is not a row of the table that starts on line %s, so the file may be a log, a report or"
                                        + " several tables. Give one table, or correct or remove the line.")
                                .formatted(place(name()), header.number()));
            }
        }

        private boolean isTotal(Line line) {
            int label = line.firstFilled();
            return TOTAL.matcher(line.cell(label)).matches() && !row.cell(label).equals(line.cell(label));
        }

        private void requireWidth() {
            int cells = row.cells().length;
            if (separator == null) {
                return;
            }
            if (cells < header.width() && cells < readers.length) {
                acceptShortRow(cells);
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

        /** Some programs leave off empty last cells. Between spaces, though, any cell could be the absent one. */
        private void acceptShortRow(int cells) {
            String counts = "has %s, but the header on line %s has %s"
                    .formatted(Text.count(cells, "cell"), header.number(), readers.length);
            if (Objects.equals(separator, ' ') || (ahead == null && !lines.endsWhole())) {
                throw new BadInputException(
                        "%s %s. Complete or remove the line; if it is the last, the file may have been cut short."
                                .formatted(place(name()), counts));
            }
            if (!notedShortRow) {
                notedShortRow = true;
                note("line %s %s. In such lines the last cells are taken as empty.".formatted(row.number(), counts));
            }
        }

        private void refuseSwallowedRows(String cell) {
            if (readers.length > 1
                    && cell.lines()
                            .skip(1)
                            .anyMatch(line -> line.chars()
                                            .filter(c -> Objects.equals(separator, (char) c))
                                            .count()
                                    == readers.length - 1)) {
                throw new BadInputException(place(name())
                        + " has a quotation mark that is not closed before the next rows. Close or remove it.");
            }
        }

        @Override
        public double number(int column) {
            try {
                return readers[column].number(row.cell(column));
            } catch (BadCell e) {
                throw e.at(place(name()), schema.column(column).name(), row.cell(column));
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
