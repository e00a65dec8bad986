package org.ldnet.knime.node;

import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortType;
import org.knime.core.node.port.PortTypeRegistry;
import org.knime.core.node.port.image.ImagePortObject;
import org.ldnet.knime.port.RunsPortObject;

/**
 * One port of a node.
 *
 * @param description a fragment of XHTML
 */
public record Port(Class<? extends PortObject> type, boolean optional, String name, String description) {

    public static Port of(Class<? extends PortObject> type, String name, String description) {
        return new Port(type, false, name, description);
    }

    public static Port table(String name, String description) {
        return of(BufferedDataTable.class, name, description);
    }

    public static Port image(String name, String description) {
        return of(ImagePortObject.class, name, description);
    }

    /** The port of compressed runs, which a node has only once the user adds it. It comes last, and stands for the first table. */
    public static Port runs(String description) {
        return of(RunsPortObject.class, "Runs", description + " Add this port with the + on the node.");
    }

    public boolean isDynamic() {
        return type == RunsPortObject.class;
    }

    PortType portType() {
        return PortTypeRegistry.getInstance().getPortType(type, optional);
    }

    /** The same port, which may be left unconnected. */
    public Port asOptional() {
        return new Port(type, true, name, "Optional. " + description);
    }
}
