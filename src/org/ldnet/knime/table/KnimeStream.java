package org.ldnet.knime.table;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.DataRow;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.ExecutionMonitor;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;

/** Rows that are streamed to a node, as a table that is opened once. Each row that the engine reads waits to be taken. */
public final class KnimeStream implements Table {
    private final DataTableSpec spec;
    private final Schema schema;
    private final Supplier<@Nullable DataRow> rows;
    private final ExecutionMonitor monitor;
    private final Queue<DataRow> waiting = new ArrayDeque<>();

    /** The supplier gives null after the last row. No column may be {@linkplain Units#isNormalized normalised}. */
    public KnimeStream(DataTableSpec spec, String name, Supplier<@Nullable DataRow> rows, ExecutionMonitor monitor) {
        this.spec = spec;
        this.rows = rows;
        this.monitor = monitor;
        schema = KnimeTable.schema(spec, name);
    }

    @Override
    public Schema schema() {
        return schema;
    }

    @Override
    public Cursor open() {
        return new KnimeCursor(spec, schema, new String[schema.size()], monitor, this::read, () -> {});
    }

    private @Nullable DataRow read() {
        DataRow row = rows.get();
        if (row != null) {
            waiting.add(row);
        }
        return row;
    }

    /** The oldest row that has been read and not yet taken. */
    public DataRow take() {
        return waiting.remove();
    }
}
