package org.knime.core.node.workflow;

import org.knime.core.node.port.PortType;

public class NodeInPort {
    NodeInPort() {}

    public native PortType getPortType();
}
