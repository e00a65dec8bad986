package org.ldnet.knime.node;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.webui.node.dialog.defaultdialog.NodeParametersUtil;
import org.knime.node.parameters.NodeParametersInput;

/** What has arrived at a node's input ports: specs at configure time, objects at execution. */
public final class Ports {
    private final @Nullable Object[] items;

    Ports(@Nullable Object[] items) {
        this.items = items;
    }

    /** The specs that a dialog sees. Any of them may be absent. */
    public static Ports of(NodeParametersInput input) {
        return new Ports(input.getInPortSpecs());
    }

    /** At configure time, the objects of the nodes before this one that are executed. */
    public static Ports executed() {
        return new Ports(NodeParametersUtil.createDefaultNodeSettingsContext(new PortObjectSpec[0])
                .getInPortObjects());
    }

    /** What a required port holds. */
    public <T> T get(int port, Class<T> type) {
        return type.cast(requireNonNull(items[port]));
    }

    /** What a port holds; null if it is not connected. */
    public <T> @Nullable T find(int port, Class<T> type) {
        return port < items.length && type.isInstance(items[port]) ? type.cast(items[port]) : null;
    }
}
