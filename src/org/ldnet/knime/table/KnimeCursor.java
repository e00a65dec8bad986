package org.ldnet.knime.table;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataRow;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.RowKey;
import org.knime.core.node.ExecutionMonitor;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.Scale;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Times;
import org.ldnet.knime.node.Cancellation;

/** One pass over a KNIME table, which also gives each row as KNIME holds it. */
public final class KnimeCursor implements Cursor {
    private final Supplier<@Nullable DataRow> rows;
    private final Runnable closer;
    private final ExecutionMonitor monitor;
    private final CellType[] types;
    private final @Nullable Scale[] scales;
    private final Schema schema;
    private final DataTableSpec spec;
    private final @Nullable String[] faults;
    private @Nullable DataRow row;

    /**
     * @param faults a column with one of {@link Units#faults} is refused when its numbers are asked for
     * @param rows gives null after the last row
     */
    KnimeCursor(
            DataTableSpec spec,
            Schema schema,
            @Nullable String[] faults,
            ExecutionMonitor monitor,
            Supplier<@Nullable DataRow> rows,
            Runnable closer) {
        this.schema = schema;
        this.faults = faults;
        this.spec = spec;
        this.monitor = monitor;
        types = spec.stream().map(CellType::of).toArray(CellType[]::new);
        scales = spec.stream().map(Units::scale).toArray(Scale[]::new);
        this.rows = rows;
        this.closer = closer;
    }

    @Override
    public boolean next() {
        Cancellation.check(monitor);
        row = rows.get();
        return row != null;
    }

    public RowKey key() {
        return requireNonNull(row).getKey();
    }

    /** A copy of the row's cells as they are, normalised or not. */
    public DataCell[] cells() {
        DataCell[] cells = new DataCell[types.length];
        Arrays.setAll(cells, this::cell);
        return cells;
    }

    private DataCell cell(int column) {
        return requireNonNull(row).getCell(column);
    }

    /** The cell in the user's units. */
    public DataCell restoredCell(int column) {
        return scales[column] == null ? cell(column) : TableWriter.cell(number(column));
    }

    @Override
    public double number(int column) {
        if (faults[column] != null) {
            throw new BadInputException("%s: column '%s' %s"
                    .formatted(schema.name(), schema.column(column).name(), faults[column]));
        }
        DataCell cell = cell(column);
        if (cell.isMissing()) {
            return Double.NaN;
        }
        double value = types[column].number(cell);
        Scale scale = scales[column];
        return scale == null ? value : scale.restore(value);
    }

    @Override
    public @Nullable String text(int column) {
        DataCell cell = cell(column);
        if (cell.isMissing() || (types[column] == CellType.NUMBER && Double.isNaN(number(column)))) {
            return null;
        }
        return scales[column] == null ? types[column].text(cell) : Times.format(number(column), false);
    }

    @Override
    public @Nullable String wideColumn(int column) {
        return SensorNames.find(spec.getColumnSpec(column), schema, this);
    }

    @Override
    public String rowLabel() {
        return "row " + key();
    }

    @Override
    public void close() {
        closer.run();
    }
}
