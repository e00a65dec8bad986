package org.ldnet.knime.predictor;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataRow;
import org.knime.core.data.def.DefaultRow;
import org.knime.core.node.BufferedDataContainer;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.streamable.RowInput;
import org.knime.core.node.streamable.RowOutput;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.knime.node.Cancellation;
import org.ldnet.knime.table.KnimeStream;
import org.ldnet.knime.table.TableWriter;

/** The streamed query, and the port that its rows leave by. An interruption ends either as a cancel does. */
record QueryStream(RowInput in, RowOutput out) {
    /** Null after the last row. */
    @Nullable
    DataRow poll() {
        try {
            return in.poll();
        } catch (InterruptedException e) {
            throw cancel();
        }
    }

    /** All rows as a table, which KNIME keeps on disk if it is large. */
    BufferedDataTable collect(ExecutionContext exec) {
        BufferedDataContainer table = exec.createDataContainer(in.getDataTableSpec(), false);
        for (DataRow row = poll(); row != null; row = poll()) {
            Cancellation.check(exec);
            table.addRowToTable(row);
        }
        table.close();
        return table.getTable();
    }

    /** Passes on each row of the query with its values, which read the query as they go. */
    void append(KnimeStream query, Table values, ExecutionContext exec) {
        int kept = query.schema().size();
        Schema schema = values.schema();
        try (Cursor added = values.open()) {
            while (added.next()) {
                Cancellation.check(exec);
                DataRow row = query.take();
                DataCell[] cells = new DataCell[kept + schema.size()];
                Arrays.setAll(
                        cells,
                        c -> c < kept
                                ? row.getCell(c)
                                : TableWriter.cell(
                                        added, c - kept, schema.column(c - kept).kind()));
                out.push(new DefaultRow(row.getKey(), cells));
            }
        } catch (InterruptedException e) {
            throw cancel();
        }
    }

    private static CancellationException cancel() {
        Thread.currentThread().interrupt();
        return new CancellationException();
    }
}
