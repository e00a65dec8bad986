package org.ldnet.knime.table;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.container.CloseableRowIterator;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.ExecutionMonitor;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.io.MeshRuns;
import org.ldnet.engine.io.TableReader;
import org.ldnet.knime.node.Ports;

/** A KNIME table as the engine reads it: in the user's units, and only until the node is cancelled. */
public final class KnimeTable implements Table {
    public static final String OBSERVATIONS = "the observations table";
    public static final String INPUTS = "the inputs table";

    private final BufferedDataTable table;
    private final Schema schema;
    private final @Nullable String[] faults;
    private final ExecutionMonitor monitor;

    /** Takes what messages call the table, such as {@link #INPUTS}. */
    public KnimeTable(BufferedDataTable table, String name, ExecutionMonitor monitor) {
        this(table, name, Units.faults(table, monitor), monitor);
    }

    private KnimeTable(BufferedDataTable table, String name, @Nullable String[] faults, ExecutionMonitor monitor) {
        this.table = table;
        this.faults = faults;
        this.schema = schema(table.getSpec(), name);
        this.monitor = monitor;
    }

    /** The table at an optional port; null if there is none, or if it has no columns. */
    public static @Nullable KnimeTable find(Ports in, int port, String name, ExecutionMonitor monitor) {
        BufferedDataTable table = in.find(port, BufferedDataTable.class);
        return table == null || table.getSpec().getNumColumns() == 0 ? null : new KnimeTable(table, name, monitor);
    }

    /** As {@link #find}, at configure time. */
    public static @Nullable Schema findSchema(Ports specs, int port, String name) {
        DataTableSpec spec = specs.find(port, DataTableSpec.class);
        return spec == null || spec.getNumColumns() == 0 ? null : schema(spec, name);
    }

    /** At configure time, the table at a port to guess from. It has no rows until the node before it is executed. */
    public static Table preview(int port, Schema schema) {
        Ports executed = Ports.executed();
        MeshRuns runs = executed.runs(port);
        if (runs != null) {
            return runs;
        }
        BufferedDataTable table = executed.find(port, BufferedDataTable.class);
        return table == null ? MemoryTable.builder(schema).build() : unchecked(table, schema.name());
    }

    private static Table unchecked(BufferedDataTable table, String name) {
        return new KnimeTable(table, name, new String[table.getSpec().getNumColumns()], new ExecutionMonitor());
    }

    /** Those of these columns that a table has as text only because they are blank or have an NA; none if it is not executed. */
    public static List<String> textForGaps(@Nullable BufferedDataTable table, List<String> names) {
        if (table == null) {
            return List.of();
        }
        Table rows = unchecked(table, "the table");
        return names.stream()
                .filter(name -> TableReader.isTextForItsGaps(rows, name))
                .toList();
    }

    public static Schema schema(DataTableSpec spec, String name) {
        return new Schema(
                name,
                spec.stream()
                        .map(column -> new Column(column.getName(), kind(column)))
                        .toList());
    }

    public static Column.Kind kind(DataColumnSpec column) {
        return CellType.of(column).kind;
    }

    @Override
    public Schema schema() {
        return schema;
    }

    public DataTableSpec spec() {
        return table.getSpec();
    }

    public long size() {
        return table.size();
    }

    @Override
    public KnimeCursor open() {
        CloseableRowIterator rows = table.iterator();
        return new KnimeCursor(
                table.getSpec(), schema, faults, monitor, () -> rows.hasNext() ? rows.next() : null, rows::close);
    }
}
