package org.ldnet.engine.io.dates;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.io.ReadContext;
import org.ldnet.engine.io.text.Numbers;

/** A view of a table in which text is read as dates. */
public final class DatedTable implements Table {
    private static final Pattern MIDNIGHT = Pattern.compile("[T ]00:00(:00)?Z?$");

    private final Table source;
    private final Schema schema;
    /** Null for a column that is passed on. */
    private final @Nullable DateColumn[] dates;

    private DatedTable(Table source, Schema schema) {
        this.source = source;
        this.schema = schema;
        dates = new DateColumn[schema.size()];
    }

    /** For a table that knows which of its columns are dates, but has them only as text. */
    public static Table ofDateColumns(Table table, ReadContext context) {
        DatedTable dated = new DatedTable(table, table.schema());
        int[] columns = IntStream.range(0, table.schema().size())
                .filter(c -> table.schema().column(c).kind() == Column.Kind.DATE_TIME)
                .toArray();
        for (int column : columns) {
            dated.read(column, cursor -> cell(cursor, column), context);
        }
        return columns.length == 0 ? table : dated;
    }

    /** The columns of {@link #withTime}. */
    public static Schema withTime(Schema schema, String time) {
        List<Column> columns = new ArrayList<>(schema.columns());
        int column = schema.find(time);
        if (column >= 0 && schema.column(column).kind() == Column.Kind.TEXT) {
            columns.set(column, Column.dateTime(schema.column(column).name()));
        } else if (parts(schema, time).length > 0) {
            columns.add(Column.dateTime(time));
        }
        return new Schema(schema.name(), columns);
    }

    /** Reads a time column of text as dates. Two columns, as in {@code Date,Time}, are joined in a new last column. */
    public static Table withTime(Table table, String time, ReadContext context) {
        Schema schema = withTime(table.schema(), time);
        if (schema.equals(table.schema())) {
            return table;
        }
        int column = schema.find(time);
        int[] parts = parts(table.schema(), time);
        DatedTable dated = new DatedTable(table, schema);
        dated.read(column, cursor -> parts.length == 0 ? cell(cursor, column) : joined(cursor, parts), context);
        return dated;
    }

    /** The columns of the date and the time of day; none unless the name is theirs with a comma between them. */
    private static int[] parts(Schema schema, String time) {
        for (int comma = time.indexOf(','); comma >= 0 && schema.find(time) < 0; comma = time.indexOf(',', comma + 1)) {
            int[] parts = {schema.find(time.substring(0, comma)), schema.find(time.substring(comma + 1))};
            if (parts[0] >= 0 && parts[1] >= 0) {
                return parts;
            }
        }
        return new int[0];
    }

    private static String joined(Cursor cursor, int[] parts) {
        String first = cell(cursor, parts[0]);
        String second = cell(cursor, parts[1]);
        if (first.isEmpty() || second.isEmpty()) {
            return "";
        }
        boolean clockFirst = Dates.isTimeOfDay(first);
        String day = MIDNIGHT.matcher(clockFirst ? second : first).replaceFirst("");
        return (Dates.isCompact(day) ? day.replaceFirst("^(\\d{4})(\\d\\d)", "$1-$2-") : day) + " "
                + (clockFirst ? first : second);
    }

    public static String cell(Cursor cursor, int column) {
        String cell = Objects.requireNonNullElse(cursor.text(column), "").strip();
        return Numbers.isMissing(cell) ? "" : cell;
    }

    private void read(int column, Function<Cursor, String> cells, ReadContext context) {
        dates[column] = new DateColumn(source, schema.column(column).name(), cells, context);
    }

    @Override
    public Schema schema() {
        return schema;
    }

    @Override
    public Cursor open() {
        Cursor cursor = source.open();
        int own = source.schema().size();
        return new Cursor() {
            private long row = -1;

            @Override
            public boolean next() {
                row++;
                return cursor.next();
            }

            @Override
            public double number(int column) {
                DateColumn date = dates[column];
                return date == null ? cursor.number(column) : date.seconds(cursor, row);
            }

            @Override
            public @Nullable String text(int column) {
                return column < own ? cursor.text(column) : added(column);
            }

            @Override
            public @Nullable String verbatim(int column) {
                return column < own ? cursor.verbatim(column) : added(column);
            }

            private @Nullable String added(int column) {
                String cell = Objects.requireNonNull(dates[column]).cell(cursor);
                return cell.isEmpty() ? null : cell;
            }

            @Override
            public String rowLabel() {
                return cursor.rowLabel();
            }

            @Override
            public String place(String table) {
                return cursor.place(table);
            }

            @Override
            public void close() {
                cursor.close();
            }
        };
    }
}
