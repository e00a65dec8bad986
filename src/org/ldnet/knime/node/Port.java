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
public record Port(
        Class<? extends PortObject> type, boolean optional, Presence presence, String name, String description) {

    /** Which nodes have a port. The user can add and remove all but the fixed ones. */
    public enum Presence {
        FIXED,
        /** No node, until the user adds it. */
        ON_DEMAND,
        /** New nodes, but not those that were saved before the port existed: KNIME would reset them. */
        ON_NEW_NODES,
        /** Nodes that were saved while the port was fixed, but not new ones. */
        ON_EARLIER_NODES
    }

    public static Port of(Class<? extends PortObject> type, String name, String description) {
        return new Port(type, false, Presence.FIXED, name, description);
    }

    public static Port table(String name, String description) {
        return of(BufferedDataTable.class, name, description);
    }

    public static Port image(String name, String description) {
        return of(ImagePortObject.class, name, description);
    }

    /** The port of compressed runs. As an input, it stands for the first table. */
    public static Port runs(String description) {
        return of(RunsPortObject.class, "Runs", description).dynamic(Presence.ON_DEMAND);
    }

    public boolean isDynamic() {
        return presence != Presence.FIXED;
    }

    /** Whether a node has the port, unless its saved settings say otherwise. */
    boolean isDefault(boolean saved) {
        return presence == Presence.FIXED || presence == (saved ? Presence.ON_EARLIER_NODES : Presence.ON_NEW_NODES);
    }

    PortType portType() {
        return PortTypeRegistry.getInstance().getPortType(type, optional);
    }

    /** KNIME's port groups take only such types. */
    PortType requiredType() {
        return PortTypeRegistry.getInstance().getPortType(type, false);
    }

    /** The same port, which may be left unconnected. */
    public Port asOptional() {
        return new Port(type, true, presence, name, "Optional. " + description);
    }

    /** The same port, which the user can add and remove. Its name is then saved in workflows, and must not change. */
    public Port dynamic(Presence where) {
        return new Port(
                type,
                optional || where == Presence.ON_EARLIER_NODES,
                where,
                name,
                where == Presence.ON_NEW_NODES ? description : description + " Add it with the + on the node.");
    }
}
