package org.knime.core.node.workflow;

public abstract class NodeContainer {
    NodeContainer() {}

    public final native NodeID getID();

    public final native WorkflowManager getParent();

    public abstract int getNrInPorts();

    public abstract NodeInPort getInPort(int index);

    public abstract NodeOutPort getOutPort(int index);
}
