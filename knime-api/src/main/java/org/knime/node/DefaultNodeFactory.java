package org.knime.node;

import java.io.IOException;
import java.util.Optional;
import org.apache.xmlbeans.XmlException;
import org.knime.core.node.ConfigurableNodeFactory;
import org.knime.core.node.NodeDescription;
import org.knime.core.node.NodeDialogPane;
import org.knime.core.node.NodeModel;
import org.knime.core.node.NodeView;
import org.knime.core.node.context.NodeCreationConfiguration;
import org.knime.core.webui.node.dialog.NodeDialog;
import org.xml.sax.SAXException;

public abstract class DefaultNodeFactory extends ConfigurableNodeFactory<NodeModel> {
    protected DefaultNodeFactory(DefaultNode node) {
        super(true);
    }

    public native boolean hasNodeDialog();

    public final native NodeDialog createNodeDialog();

    @Override
    protected final native NodeDescription createNodeDescription() throws SAXException, IOException, XmlException;

    @Override
    protected final native Optional<PortsConfigurationBuilder> createPortsConfigBuilder();

    @Override
    protected final native NodeModel createNodeModel(NodeCreationConfiguration configuration);

    @Override
    protected final native NodeDialogPane createNodeDialogPane(NodeCreationConfiguration configuration);

    @Override
    protected final native int getNrNodeViews();

    @Override
    public final native NodeView<NodeModel> createNodeView(int index, NodeModel model);

    @Override
    protected final native boolean hasDialog();
}
