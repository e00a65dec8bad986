package org.ldnet.engine.io.text;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.ForwardingCursor;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.io.dates.DatedTable;
import org.ldnet.engine.io.text.Dialect.Decimal;

/** A view of a table in which text is read as numbers. Other programs type a column as text if it is blank or has an NA. */
public record NumberedTable(Table source, Schema schema) implements Table {
    /** Reads those of the named columns as numbers that the table has as text. */
    public static Table of(Table table, Collection<String> names) {
        Schema schema = schema(table.schema(), names);
        return schema.equals(table.schema()) ? table : new NumberedTable(table, schema);
    }

    /** The columns of {@link #of}. */
    public static Schema schema(Schema schema, Collection<String> names) {
        List<Column> columns = new ArrayList<>(schema.columns());
        names.stream()
                .mapToInt(schema::find)
                .filter(column -> column >= 0 && schema.column(column).kind() == Column.Kind.TEXT)
                .forEach(column ->
                        columns.set(column, Column.number(schema.column(column).name())));
        return columns.equals(schema.columns()) ? schema : new Schema(schema.name(), columns);
    }

    /** Whether a column is text only for its gaps: it is blank, or holds numbers and marks such as NA. */
    public static boolean isTextForItsGaps(Table table, int column) {
        boolean marked = false;
        boolean blank = true;
        try (Cursor cursor = table.open()) {
            while (cursor.next()) {
                String cell = DatedTable.cell(cursor, column);
                if (!cell.isEmpty() && !Numbers.isUngrouped(cell, Decimal.POINT)) {
                    return false;
                }
                blank &= cell.isEmpty();
                marked |= cell.isEmpty() && Text.name(cursor.text(column)) != null;
            }
        }
        return marked || blank;
    }

    @Override
    public Cursor open() {
        Schema given = source.schema();
        return new ForwardingCursor(source.open()) {
            @Override
            public double number(int column) {
                if (given.column(column).kind() == schema.column(column).kind()) {
                    return super.number(column);
                }
                String cell = DatedTable.cell(this, column);
                if (!cell.isEmpty() && !Numbers.isUngrouped(cell, Decimal.POINT)) {
                    throw new BadInputException(
                            "%s: column '%s' holds text, '%s', where a number is needed. Correct the cell, or convert the column to numbers."
                                    .formatted(
                                            place(name()), given.column(column).name(), Text.brief(cell)));
                }
                return cell.isEmpty() ? Double.NaN : Numbers.parse(cell, Decimal.POINT);
            }
        };
    }
}
