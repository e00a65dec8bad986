package org.ldnet.knime.inknime;

import java.io.File;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.ExecutionMonitor;
import org.knime.core.node.NoDescriptionProxy;
import org.knime.core.node.NodeDescription;
import org.knime.core.node.NodeDialogPane;
import org.knime.core.node.NodeFactory;
import org.knime.core.node.NodeModel;
import org.knime.core.node.NodeSettingsRO;
import org.knime.core.node.NodeSettingsWO;
import org.knime.core.node.NodeView;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.port.PortType;
import org.knime.core.node.workflow.NativeNodeContainer;
import org.knime.filehandling.core.connections.FSConnection;
import org.knime.filehandling.core.connections.FSConnectionRegistry;
import org.knime.filehandling.core.port.FileSystemPortObject;
import org.knime.filehandling.core.port.FileSystemPortObjectSpec;

/** A node that gives a file system as KNIME's connectors do: its spec at once, and the connection when it executes. */
final class ConnectorFactory extends NodeFactory<NodeModel> {
    private final FSConnection connection;

    private ConnectorFactory(FSConnection connection) {
        this.connection = connection;
    }

    static Step add(Flow flow, FSConnection connection) {
        return new Step((NativeNodeContainer)
                flow.manager.getNodeContainer(flow.manager.createAndAddNode(new ConnectorFactory(connection))));
    }

    @Override
    protected NodeDescription createNodeDescription() {
        return new NoDescriptionProxy(ConnectorFactory.class);
    }

    @Override
    public NodeModel createNodeModel() {
        return new Connector();
    }

    @Override
    protected int getNrNodeViews() {
        return 0;
    }

    @Override
    public NodeView<NodeModel> createNodeView(int index, NodeModel model) {
        return null;
    }

    @Override
    protected boolean hasDialog() {
        return false;
    }

    @Override
    protected NodeDialogPane createNodeDialogPane() {
        return null;
    }

    private final class Connector extends NodeModel {
        private final FileSystemPortObjectSpec spec = new FileSystemPortObjectSpec(
                "Memory",
                FSConnectionRegistry.getInstance().getKey(),
                connection.getFileSystem().getFSLocationSpec());

        Connector() {
            super(new PortType[0], new PortType[] {FileSystemPortObject.TYPE});
        }

        @Override
        protected PortObjectSpec[] configure(PortObjectSpec[] specs) {
            return new PortObjectSpec[] {spec};
        }

        @Override
        protected PortObject[] execute(PortObject[] in, ExecutionContext exec) {
            FSConnectionRegistry.getInstance().register(spec.getFileSystemId(), connection);
            return new PortObject[] {new FileSystemPortObject(spec)};
        }

        @Override
        protected void saveSettingsTo(NodeSettingsWO settings) {}

        @Override
        protected void validateSettings(NodeSettingsRO settings) {}

        @Override
        protected void loadValidatedSettingsFrom(NodeSettingsRO settings) {}

        @Override
        protected void loadInternals(File folder, ExecutionMonitor exec) {}

        @Override
        protected void saveInternals(File folder, ExecutionMonitor exec) {}

        @Override
        protected void reset() {}
    }
}
