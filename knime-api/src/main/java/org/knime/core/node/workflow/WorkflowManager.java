package org.knime.core.node.workflow;

import org.knime.core.node.workflow.contextv2.WorkflowContextV2;

public final class WorkflowManager extends NodeContainer {
    private WorkflowManager() {}

    public native WorkflowContextV2 getContextV2();

    public native void saveNodeSettingsToDefault(NodeID id);

    @Override
    public native int getNrInPorts();

    @Override
    public native WorkflowInPort getInPort(int index);

    @Override
    public native WorkflowOutPort getOutPort(int index);

    public native ConnectionContainer getIncomingConnectionFor(NodeID id, int port);

    public native NodeContainer getNodeContainer(NodeID id);

    public native NodeOutPort getWorkflowIncomingPort(int index);

    public native void executeUpToHere(NodeID... ids);
}
