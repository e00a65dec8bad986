package org.ldnet.knime.node;

import java.util.List;
import java.util.stream.IntStream;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.port.PortType;
import org.knime.node.parameters.NodeParameters;

/**
 * A node's definition with the ports that it has in one workflow.
 *
 * @param withRuns whether the user has added the port of compressed runs
 */
public record PortLayout<P extends NodeParameters>(NodeDefinition<P> definition, boolean withRuns) {
    /** Runs take the place of the first table, which may then stay unconnected. */
    PortType[] inputs() {
        List<Port> ports = present(definition.in());
        int replaced =
                withRuns ? ports.stream().<Class<?>>map(Port::type).toList().indexOf(BufferedDataTable.class) : -1;
        return IntStream.range(0, ports.size())
                .mapToObj(i -> i == replaced ? ports.get(i).asOptional() : ports.get(i))
                .map(Port::portType)
                .toArray(PortType[]::new);
    }

    PortType[] outputs() {
        return present(definition.out()).stream().map(Port::portType).toArray(PortType[]::new);
    }

    private List<Port> present(List<Port> ports) {
        return ports.stream().filter(port -> withRuns || !port.isDynamic()).toList();
    }
}
