package org.ldnet.knime.node;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.port.PortType;
import org.knime.node.parameters.NodeParametersInput;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.io.MeshRuns;
import org.ldnet.knime.port.RunsPortObject;
import org.ldnet.knime.port.RunsSpec;

/** What has arrived at a node's input ports: specs at configure time, objects at execution. */
public final class Ports {
    private final @Nullable Object[] items;

    /** Where the table is that runs stand for; -1 if the node takes none. */
    private final int firstTable;

    Ports(PortType[] types, @Nullable Object[] items) {
        this.items = items;
        firstTable = Arrays.stream(types)
                .<Class<?>>map(PortType::getPortObjectClass)
                .toList()
                .indexOf(BufferedDataTable.class);
    }

    /** The specs that a dialog sees. Any of them may be absent. Only ports before the first dynamic one keep their number. */
    public static Ports of(NodeParametersInput input) {
        return new Ports(input.getInPortTypes(), input.getInPortSpecs());
    }

    /** At configure time, the objects of the nodes before this one that are executed. */
    public static Ports executed() {
        return Workflows.inputs();
    }

    /** What a required port holds. */
    public <T> T get(int port, Class<T> type) {
        return type.cast(requireNonNull(at(port)));
    }

    /** What a port holds; null if it is not connected. */
    public <T> @Nullable T find(int port, Class<T> type) {
        Object item = at(port);
        return type.isInstance(item) ? type.cast(item) : null;
    }

    /** The columns of the compressed runs, at configure time; null if there are none. */
    public @Nullable RunsSpec runsSpec() {
        return first(RunsSpec.class);
    }

    /** The compressed runs that stand for the table at a port; null if there are none. */
    public @Nullable MeshRuns runs(int port) {
        RunsPortObject runs = port == firstTable ? first(RunsPortObject.class) : null;
        return runs == null ? null : runs.runs();
    }

    void requireOneSource() {
        if (runsSpec() != null && items[firstTable] != null) {
            throw new BadInputException(
                    "Runs are connected, and so is the table that they stand for. Disconnect the table, or remove the Runs port.");
        }
    }

    private @Nullable Object at(int port) {
        RunsSpec runs = port == firstTable ? runsSpec() : null;
        if (runs != null) {
            return runs.asTable();
        }
        return port < items.length ? items[port] : null;
    }

    /** What the first port of a kind holds; null if there is none. */
    public <T> @Nullable T first(Class<T> type) {
        return Arrays.stream(items)
                .filter(type::isInstance)
                .map(type::cast)
                .findFirst()
                .orElse(null);
    }
}
