package org.knime.core.node;

@SuppressWarnings("UnusedTypeParameter")
public abstract class NodeView<T extends NodeModel> {
    private NodeView() {}
}
