package org.knime.core.node.workflow;

public final class WorkflowInPort extends NodeInPort {
    private WorkflowInPort() {}
}
