package org.ldnet.knime.table;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.ExecutionMonitor;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.io.MeshRuns;
import org.ldnet.engine.io.TableReader;
import org.ldnet.knime.node.Ports;

/** A node's input tables as the engine takes them: a time column of text holds dates. */
public record DatedPorts(Ports ports, String time, Set<String> roles, TableReader reader) {

    public DatedPorts(Ports ports, Roles roles, TableReader reader) {
        this(ports, roles.time(), roles.names(), reader);
    }

    /** The columns at a required port, at configure time. */
    public Schema schema(int port, String name) {
        Schema schema = KnimeTable.schema(ports.get(port, DataTableSpec.class), name);
        return TableReader.withDates(schema.reserving(roles), time);
    }

    /** The same; null if there is no table, or if it has no columns. */
    public @Nullable Schema findSchema(int port, String name) {
        return KnimeTable.findSchema(ports, port, name) == null ? null : schema(port, name);
    }

    /** The table at a required port, or the runs that stand for it. */
    public Table table(int port, String name, ExecutionMonitor monitor) {
        MeshRuns runs = ports.runs(port);
        return runs != null ? runs : view(new KnimeTable(ports.get(port, BufferedDataTable.class), name, monitor));
    }

    /** The same; null if there is no table, or if it has no columns. */
    public @Nullable Table find(int port, String name, ExecutionMonitor monitor) {
        KnimeTable table = KnimeTable.find(ports, port, name, monitor);
        return table == null ? ports.runs(port) : view(table);
    }

    public Table view(Table table) {
        return hasOnlyLookAlike(table.schema()) ? table : reader.withDates(table, time);
    }

    /** As a table with an input T and no time t has. */
    private boolean hasOnlyLookAlike(Schema schema) {
        return schema.reserving(roles).find(time) < 0 && schema.find(time) >= 0;
    }
}
