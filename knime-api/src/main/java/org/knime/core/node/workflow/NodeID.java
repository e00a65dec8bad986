package org.knime.core.node.workflow;

public class NodeID {
    private NodeID() {}

    @Override
    public native boolean equals(Object other);

    @Override
    public native int hashCode();

    @Override
    public native String toString();
}
