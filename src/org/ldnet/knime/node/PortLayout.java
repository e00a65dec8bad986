package org.ldnet.knime.node;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.port.PortType;
import org.knime.node.parameters.NodeParameters;
import org.ldnet.knime.port.RunsPortObject;

/**
 * A node's definition with the ports that it has in one workflow. Our code numbers ports as the definition does, and
 * KNIME only those that are present.
 *
 * @param added the names of the dynamic ports that are present
 */
public record PortLayout<P extends NodeParameters>(NodeDefinition<P> definition, Set<String> added) {
    /** Runs take the place of the first table, which may then stay unconnected. */
    PortType[] inputs() {
        List<Port> ports = definition.in().stream().filter(this::has).toList();
        List<Class<?>> types = ports.stream().<Class<?>>map(Port::type).toList();
        int replaced = types.contains(RunsPortObject.class) ? types.indexOf(BufferedDataTable.class) : -1;
        return IntStream.range(0, ports.size())
                .mapToObj(i -> i == replaced ? ports.get(i).asOptional() : ports.get(i))
                .map(Port::portType)
                .toArray(PortType[]::new);
    }

    PortType[] outputs() {
        return definition.out().stream().filter(this::has).map(Port::portType).toArray(PortType[]::new);
    }

    boolean has(Port port) {
        return !port.isDynamic() || added.contains(port.name());
    }

    /** KNIME's number of one of the definition's inputs; -1 if it is absent. */
    public int input(int port) {
        return position(definition.in(), port);
    }

    /** KNIME's number of one of the definition's outputs; -1 if it is absent. */
    public int output(int port) {
        return position(definition.out(), port);
    }

    private int position(List<Port> ports, int port) {
        return has(ports.get(port))
                ? (int) ports.subList(0, port).stream().filter(this::has).count()
                : -1;
    }

    /** What KNIME hands to the present inputs, at the definition's numbers. */
    public Ports arrived(@Nullable Object[] items) {
        List<Port> ports = definition.in();
        @Nullable Object[] all = new Object[ports.size()];
        Arrays.setAll(all, port -> input(port) < 0 ? null : items[input(port)]);
        return new Ports(ports.stream().map(Port::portType).toArray(PortType[]::new), all);
    }

    /** Of the results at the definition's numbers, those for the present outputs. The others may be null or lacking. */
    public <T> T[] delivered(@Nullable T[] results, T[] present) {
        for (int port = 0; port < definition.out().size(); port++) {
            if (output(port) >= 0) {
                System.arraycopy(results, port, present, output(port), 1);
            }
        }
        return present;
    }
}
