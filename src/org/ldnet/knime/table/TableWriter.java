package org.ldnet.knime.table;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataColumnSpecCreator;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.DataType;
import org.knime.core.data.RowKey;
import org.knime.core.data.def.DefaultRow;
import org.knime.core.data.def.DoubleCell;
import org.knime.core.data.def.IntCell;
import org.knime.core.data.def.LongCell;
import org.knime.core.data.def.StringCell;
import org.knime.core.data.time.localdatetime.LocalDateTimeCellFactory;
import org.knime.core.node.BufferedDataContainer;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.ExecutionContext;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.Times;
import org.ldnet.knime.node.Cancellation;

/** Writes a KNIME table row by row; KNIME moves the rows to disk as they pile up, and drops them if the node fails. */
public final class TableWriter {
    private static final int ROWS_PER_REPORT = 4096;

    private final ExecutionContext exec;
    private final BufferedDataContainer container;
    private final long expectedRows;
    private long rows;

    /** Takes the number of rows to expect, for the progress bar; 0 if it is not known. */
    public TableWriter(DataTableSpec spec, long expectedRows, ExecutionContext exec) {
        this.exec = exec;
        this.expectedRows = expectedRows;
        container = exec.createDataContainer(spec, false);
    }

    /** Copies a table of the engine. */
    public static BufferedDataTable write(Table table, ExecutionContext exec) {
        return write(table, spec(table.schema()), 0, exec);
    }

    /** The same, with the samples in the type that the user's table has. */
    public static BufferedDataTable write(Table table, SampleColumn sample, ExecutionContext exec) {
        return write(table, spec(table.schema(), sample), 0, exec);
    }

    /** The spec may differ from one that {@link #spec} gives only in its columns' properties. */
    public static BufferedDataTable write(Table table, DataTableSpec spec, long expectedRows, ExecutionContext exec) {
        List<Column> columns = table.schema().columns();
        TableWriter writer = new TableWriter(spec, expectedRows, exec);
        try (Cursor cursor = table.open()) {
            while (cursor.next()) {
                DataCell[] cells = new DataCell[columns.size()];
                Arrays.setAll(
                        cells,
                        c -> cell(
                                cursor,
                                c,
                                columns.get(c).kind(),
                                spec.getColumnSpec(c).getType()));
                writer.add(RowKey.createRowKey(writer.rows), cells);
            }
            return writer.finish();
        }
    }

    public static BufferedDataTable empty(DataTableSpec spec, ExecutionContext exec) {
        return new TableWriter(spec, 0, exec).finish();
    }

    /** The spec of what {@link #write} gives. */
    public static DataTableSpec spec(Schema schema) {
        return spec(schema, SampleColumn.NONE);
    }

    public static DataTableSpec spec(Schema schema, SampleColumn sample) {
        return new DataTableSpec(schema.columns().stream()
                .map(column -> new DataColumnSpecCreator(column.name(), type(column, sample)).createSpec())
                .toArray(DataColumnSpec[]::new));
    }

    private static DataType type(Column column, SampleColumn sample) {
        return switch (column.kind()) {
            case NUMBER -> column.whole() ? LongCell.TYPE : DoubleCell.TYPE;
            case DATE_TIME -> LocalDateTimeCellFactory.TYPE;
            case TEXT -> column.name().equals(sample.name()) ? sample.type() : StringCell.TYPE;
        };
    }

    /** A number; NaN is a missing cell. */
    public static DataCell cell(double value) {
        return Double.isNaN(value) ? DataType.getMissingCell() : new DoubleCell(value);
    }

    private static DataCell cell(Cursor cursor, int column, Column.Kind kind, DataType type) {
        if (kind == Column.Kind.TEXT && !type.equals(StringCell.TYPE)) {
            return sample(cursor.text(column), type);
        }
        boolean count = type.equals(LongCell.TYPE) && !Double.isNaN(cursor.number(column));
        return count ? new LongCell((long) cursor.number(column)) : cell(cursor, column, kind);
    }

    /** A row that stands for all samples has no number, and gets a missing cell. */
    private static DataCell sample(@Nullable String name, DataType type) {
        if (name == null) {
            return DataType.getMissingCell();
        }
        try {
            if (type.equals(DoubleCell.TYPE)) {
                return cell(Double.parseDouble(name));
            }
            return type.equals(IntCell.TYPE) ? new IntCell(Integer.parseInt(name)) : new LongCell(Long.parseLong(name));
        } catch (NumberFormatException noNumber) {
            return DataType.getMissingCell();
        }
    }

    /** A cell of a table of the engine. */
    public static DataCell cell(Cursor cursor, int column, Column.Kind kind) {
        if (kind == Column.Kind.TEXT) {
            String text = cursor.text(column);
            return text == null ? DataType.getMissingCell() : new StringCell(text);
        }
        double value = cursor.number(column);
        return kind == Column.Kind.NUMBER || Double.isNaN(value)
                ? cell(value)
                : LocalDateTimeCellFactory.create(LocalDateTime.ofInstant(Times.instant(value), ZoneOffset.UTC));
    }

    public void add(RowKey key, DataCell[] cells) {
        Cancellation.check(exec);
        container.addRowToTable(new DefaultRow(key, cells));
        if (++rows % ROWS_PER_REPORT != 0) {
            return;
        }
        if (expectedRows > 0) {
            exec.setProgress((double) rows / expectedRows, "Row " + rows + " of " + expectedRows);
        } else {
            exec.setMessage("Row " + rows);
        }
    }

    public BufferedDataTable finish() {
        container.close();
        return container.getTable();
    }
}
