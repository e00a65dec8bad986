package org.ldnet.knime.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.ExecutionMonitor;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.TableView;
import org.ldnet.engine.data.TimeColumn;
import org.ldnet.engine.io.MeshRuns;
import org.ldnet.engine.io.TableReader;
import org.ldnet.knime.node.Ports;

/**
 * A node's input tables as the engine takes them. KNIME's CSV Reader gives dates as text, and so too a column that is
 * blank or has an NA; here each becomes what its role needs.
 *
 * @param numbers the columns that are read as numbers
 * @param undecided a time that may be dates, and inputs that may be categories; they are numbers if only their gaps made them text
 */
public record DatedPorts(
        Ports ports, String time, Set<String> roles, List<String> numbers, List<String> undecided, TableReader reader) {
    /** The tables at the first two ports decide what a column holds, and those at later ones follow. */
    private static final int DECIDING_PORTS = 2;

    /** For the tables of a trained model. */
    public DatedPorts(Ports ports, Encoding model, TableReader reader) {
        this(ports, model.roles().time(), model.roles().names(), model.numberColumns(), List.of(), reader);
    }

    /** For tables to train on. */
    public DatedPorts(Ports ports, Roles roles, TableReader reader) {
        this(
                ports,
                roles.time(),
                roles.names(),
                Stream.concat(roles.pointColumns().stream(), roles.outputs().stream())
                        .toList(),
                Stream.concat(Stream.ofNullable(TimeColumn.name(roles)), roles.inputs().stream())
                        .filter(name -> !roles.categorical().contains(name))
                        .toList(),
                reader);
    }

    /** The columns at a required port, at configure time. */
    public Schema schema(int port, String name) {
        Schema schema = KnimeTable.schema(ports.get(port, DataTableSpec.class), name);
        List<String> all = new ArrayList<>(numbers);
        if (port >= DECIDING_PORTS) {
            undecided.stream().filter(column -> !column.equals(time)).forEach(all::add);
        } else if (!undecided.isEmpty()) {
            all.addAll(KnimeTable.textForGaps(Ports.executed().find(port, BufferedDataTable.class), undecided));
        }
        return TableReader.withDates(
                TableReader.withNumbers(schema.reserving(roles), all).reserving(roles), time);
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
        Table numbered = withNumbers(table);
        return hasOnlyLookAlike(table.schema()) ? numbered : reader.withDates(numbered, time);
    }

    /** The view without its dates. For a trained model it reads no row. */
    public Table withNumbers(Table table) {
        Table bound = new TableView(table.schema().reserving(roles), table::open);
        List<String> all = Stream.concat(
                        numbers.stream(), undecided.stream().filter(name -> TableReader.isTextForItsGaps(bound, name)))
                .toList();
        Table numbered = TableReader.withNumbers(bound, all);
        return numbered.schema().equals(table.schema()) ? table : numbered;
    }

    /** As a table with an input T and no time t has. */
    private boolean hasOnlyLookAlike(Schema schema) {
        return schema.reserving(roles).find(time) < 0 && schema.find(time) >= 0;
    }
}
