package org.ldnet.knime.inknime;

import java.io.File;
import java.util.Map;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.def.DefaultRow;
import org.knime.core.node.BufferedDataContainer;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.ExecutionMonitor;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.NodeDescription;
import org.knime.core.node.NodeDialogPane;
import org.knime.core.node.NodeFactory;
import org.knime.core.node.NodeModel;
import org.knime.core.node.NodeSettingsRO;
import org.knime.core.node.NodeSettingsWO;
import org.knime.core.node.NodeView;

/** A node that gives the rows that a test has registered under a name. */
public final class SourceFactory extends NodeFactory<NodeModel> {
    static final Map<String, Rows> TABLES = new java.util.concurrent.ConcurrentHashMap<>();

    @Override
    protected NodeDescription createNodeDescription() {
        return new org.knime.core.node.NoDescriptionProxy(SourceFactory.class);
    }

    @Override
    public NodeModel createNodeModel() {
        return new Source();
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

    private static final class Source extends NodeModel {
        private String name = "";

        Source() {
            super(0, 1);
        }

        @Override
        protected DataTableSpec[] configure(DataTableSpec[] specs) throws InvalidSettingsException {
            if (!TABLES.containsKey(name)) {
                throw new InvalidSettingsException("No table is registered as '" + name + "'.");
            }
            return new DataTableSpec[] {TABLES.get(name).spec()};
        }

        @Override
        protected BufferedDataTable[] execute(BufferedDataTable[] in, ExecutionContext exec) {
            Rows rows = TABLES.get(name);
            BufferedDataContainer container = exec.createDataContainer(rows.spec());
            for (long r = 0; r < rows.size(); r++) {
                container.addRowToTable(new DefaultRow("key " + r, rows.cells().apply(r)));
            }
            container.close();
            return new BufferedDataTable[] {container.getTable()};
        }

        @Override
        protected void saveSettingsTo(NodeSettingsWO settings) {
            settings.addString("name", name);
        }

        @Override
        protected void validateSettings(NodeSettingsRO settings) {}

        @Override
        protected void loadValidatedSettingsFrom(NodeSettingsRO settings) throws InvalidSettingsException {
            name = settings.getString("name");
        }

        @Override
        protected void loadInternals(File folder, ExecutionMonitor exec) {}

        @Override
        protected void saveInternals(File folder, ExecutionMonitor exec) {}

        @Override
        protected void reset() {}
    }
}
