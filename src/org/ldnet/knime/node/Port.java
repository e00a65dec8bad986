package org.ldnet.knime.node;

import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.image.ImagePortObject;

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

    /** The same port, which may be left unconnected. */
    public Port asOptional() {
        return new Port(type, true, name, "Optional. " + description);
    }
}
