package org.knime.core.node.workflow;

import org.knime.core.node.port.PortObject;

public class WorkflowOutPort implements NodeOutPort {
    private WorkflowOutPort() {}

    @Override
    public native PortObject getPortObject();
}
