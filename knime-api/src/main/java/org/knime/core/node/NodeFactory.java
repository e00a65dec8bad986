package org.knime.core.node;

import java.io.IOException;
import org.apache.xmlbeans.XmlException;
import org.knime.core.node.config.ConfigRO;
import org.xml.sax.SAXException;

public abstract class NodeFactory<T extends NodeModel> {
    public enum NodeType {
        Source,
        Sink,
        Visualizer,
        Learner,
        Predictor,
        Manipulator,
        Other
    }

    protected NodeFactory(boolean lazy) {}

    public void init() {}

    public void loadAdditionalFactorySettings(ConfigRO settings) throws InvalidSettingsException {}

    protected native NodeDescription createNodeDescription() throws SAXException, IOException, XmlException;

    public abstract T createNodeModel();

    protected abstract int getNrNodeViews();

    public abstract NodeView<T> createNodeView(int index, T model);

    protected abstract boolean hasDialog();

    protected abstract NodeDialogPane createNodeDialogPane();
}
