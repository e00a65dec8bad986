package org.ldnet.engine.io.historian;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Cells;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.Limits;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.TagColumns;
import org.ldnet.engine.data.Tags;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.data.Times;
import org.ldnet.engine.data.reading.ColumnNames;
import org.ldnet.engine.data.reading.Tally;
import org.ldnet.engine.io.ReadContext;
import org.ldnet.engine.io.dates.DatedTable;
import org.ldnet.engine.io.text.Numbers;

/**
 * A historian's export as a wide table in memory: a row per sample and time, and a column per tag. A cell is empty
 * where its tag has no good value at that very time. A tag that never holds a number is a column of labels.
 */
public final class TagTable implements Table {
    private static final int ROWS_PER_CHECK = 1 << 12;
    private static final int BYTES_PER_LABEL = 150;

    /** What a tag has held. Labels are stored as their positions in the list. */
    private static final class Tag {
        final int index;
        final List<String> labels = new ArrayList<>();
        final Map<String, Integer> codes = new HashMap<>();
        final Tally words = new Tally();
        boolean hasNumbers;

        Tag(int index) {
            this.index = index;
        }

        boolean isLabels() {
            return !hasNumbers && !labels.isEmpty();
        }
    }

    private final Map<String, Tag> byName = new LinkedHashMap<>();
    private final SparseRows rows = new SparseRows();
    private final Tally unplaced = new Tally();
    private final Tally bad = new Tally();
    private final Tally words = new Tally();
    private final List<Tag> tags;
    private final Schema schema;
    private final int timeColumn;
    private long labels;

    private TagTable(Table table, @Nullable String sample, String time, Tags options, ReadContext context) {
        Schema from = table.schema().reserving(options.columns());
        int ownSample = sample == null ? -1 : from.find(sample);
        int ownTime = from.requireTime(time);
        read(table, from, ownSample, ownTime, options, context);
        List<Column> columns = new ArrayList<>();
        if (ownSample >= 0) {
            columns.add(Column.text(from.column(ownSample).name()));
        }
        timeColumn = columns.size();
        columns.add(from.column(ownTime));
        Schema keys = new Schema(table.name(), columns);
        byName.forEach((tag, held) -> {
            String name = context.dialect().renamed(tag, byName.keySet());
            if (keys.has(name)) {
                throw new BadInputException(
                        "%s: a tag is called '%s', as a column is. Rename one of them.".formatted(table.name(), name));
            }
            columns.add(held.isLabels() ? Column.text(name) : Column.number(name));
        });
        schema = new Schema(table.name(), columns);
        tags = List.copyOf(byName.values());
        report(context.notes());
    }

    /**
     * Reads a table, and tells the context's notes what it has left out.
     *
     * @param sample a column that the table need not have
     * @param time null to find it by its name
     */
    public static Table of(
            Table table, @Nullable String sample, @Nullable String time, Tags tags, ReadContext context) {
        String clock = time != null
                ? time
                : TagColumns.time(table.schema())
                        .orElseThrow(() -> new BadInputException(
                                table.name() + " has no column that looks like a time. Choose the time of its tags."));
        return new TagTable(DatedTable.withTime(table, clock, context), sample, clock, tags, context);
    }

    private void read(Table table, Schema from, int sampleColumn, int ownTime, Tags options, ReadContext context) {
        int tagColumn = from.require(options.column(), "tags");
        TagValues values = new TagValues(from, valueColumn(from, options), context.dialect());
        Quality quality = new Quality(table, from, options);
        try (Cursor row = table.open()) {
            for (long read = 1; row.next(); read++) {
                String sample = Cells.sample(row, sampleColumn);
                String name = Text.name(row.text(tagColumn));
                double time = Cells.number(row, from, ownTime);
                if (sample == null || name == null || Double.isNaN(time)) {
                    unplaced.add(1, () -> row.place(from.name()));
                    continue;
                }
                Tag tag = byName.computeIfAbsent(name, key -> new Tag(byName.size()));
                String cell = values.cell(row);
                String fault = quality.fault(row);
                if (cell == null) {
                    rows.add(sample, time, tag.index, Double.NaN);
                } else if (fault != null) {
                    bad.add(1, () -> describe(fault, name, row.place(from.name())));
                    rows.add(sample, time, tag.index, Double.NaN);
                } else if (Numbers.isNumber(cell)) {
                    tag.hasNumbers = true;
                    rows.add(sample, time, tag.index, values.number(row, cell));
                } else {
                    boolean failure = TagValues.isFailure(cell);
                    (failure ? words : tag.words).add(1, () -> describe(cell, name, row.place(from.name())));
                    rows.add(sample, time, ~tag.index, failure ? Double.NaN : code(tag, cell));
                }
                if (byName.size() > Limits.COLUMNS) {
                    throw new BadInputException("%s has more than %s. Check that column '%s' names the tags."
                            .formatted(from.name(), Text.count(Limits.COLUMNS, "tag"), options.column()));
                }
                if (read % ROWS_PER_CHECK == 0) {
                    Limits.check(from.name(), read, rows.bytes() + BYTES_PER_LABEL * labels);
                }
            }
        }
        values.check();
    }

    private static int valueColumn(Schema from, Tags options) {
        String name = options.value() != null
                ? options.value()
                : TagColumns.value(from)
                        .orElseThrow(() -> new BadInputException(
                                "%s has no column 'Value'. Choose the column of the tags' values (%s) among: %s."
                                        .formatted(from.name(), Tags.VALUE_KEY, ColumnNames.of(from.names()))));
        return from.require(name, "the tags' values");
    }

    private static String describe(String cell, String tag, String place) {
        return "'%s' of tag '%s' in %s".formatted(Text.brief(cell), Text.brief(tag), place);
    }

    private int code(Tag tag, String label) {
        return tag.codes.computeIfAbsent(label, key -> {
            labels++;
            tag.labels.add(key);
            return tag.labels.size() - 1;
        });
    }

    private void report(Consumer<String> notes) {
        tags.stream().filter(tag -> tag.hasNumbers).forEach(tag -> words.add(tag.words.count(), tag.words::first));
        Tally replaced = new Tally();
        Rows pass = new Rows(replaced);
        while (pass.next()) {
            // Reading a row counts its repeats.
        }
        List<String> warnings = new ArrayList<>();
        unplaced.report(warnings, "row", "Left out %s without a tag, a time or a sample (first: %s).");
        bad.report(warnings, "value", "Left out %s whose quality is not good (first: %s).");
        words.report(warnings, "word", "Left out %s in place of a value (first: %s).");
        replaced.report(
                warnings,
                "value",
                "Left out %s that a later row of the same tag and time replaces (first: %s). If clocks were put back"
                        + " for daylight saving, give the times with their offset from UTC.");
        warnings.forEach(notes);
    }

    @Override
    public Schema schema() {
        return schema;
    }

    @Override
    public Cursor open() {
        return new Rows(new Tally());
    }

    private final class Rows implements Cursor {
        private final SparseRows.Pass pass = rows.new Pass();
        private final double[] cells = new double[tags.size()];

        /** The row that each cell was last filled in, so that no row has to clear them all. */
        private final long[] filled = new long[tags.size()];

        private final Tally replaced;
        private long row;

        Rows(Tally replaced) {
            this.replaced = replaced;
        }

        @Override
        public boolean next() {
            if (!pass.next()) {
                return false;
            }
            row++;
            pass.forEachCell(this::fill);
            return true;
        }

        /** A label is stored under the complement of its tag's index. */
        private void fill(int stored, double value) {
            int tag = stored < 0 ? ~stored : stored;
            if (stored < 0 && tags.get(tag).hasNumbers) {
                return;
            }
            if (filled[tag] != row) {
                filled[tag] = row;
                cells[tag] = value;
            } else if (cells[tag] != value) {
                replaced.add(
                        1,
                        () -> "'%s' in %s"
                                .formatted(schema.column(timeColumn + 1 + tag).name(), place(name())));
            }
        }

        private double cell(int column) {
            int tag = column - timeColumn - 1;
            return tag < 0 ? pass.time() : filled[tag] == row ? cells[tag] : Double.NaN;
        }

        @Override
        public double number(int column) {
            if (schema.column(column).kind() == Column.Kind.TEXT) {
                throw new BadInputException("%s: column '%s' holds text, not numbers. Choose another column."
                        .formatted(name(), schema.column(column).name()));
            }
            return cell(column);
        }

        @Override
        public @Nullable String text(int column) {
            if (column < timeColumn) {
                return pass.sample();
            }
            double value = cell(column);
            Column.Kind kind = schema.column(column).kind();
            if (Double.isNaN(value)) {
                return null;
            }
            return kind == Column.Kind.TEXT
                    ? tags.get(column - timeColumn - 1).labels.get((int) value)
                    : Times.format(value, kind == Column.Kind.DATE_TIME);
        }

        /** Midnight is written with its time too, so that all dates have one format. */
        @Override
        public @Nullable String verbatim(int column) {
            return schema.column(column).kind() == Column.Kind.DATE_TIME
                    ? Times.instant(pass.time()).toString()
                    : text(column);
        }

        @Override
        public String rowLabel() {
            return "time " + text(timeColumn);
        }

        @Override
        public void close() {}
    }
}
