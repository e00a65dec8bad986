package org.ldnet.knime.node;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.NodeDescription;
import org.knime.core.node.NodeDialogPane;
import org.knime.core.node.NodeFactory;
import org.knime.core.webui.node.dialog.NodeDialog;
import org.knime.core.webui.node.dialog.NodeDialogFactory;
import org.knime.core.webui.node.dialog.SettingsType;
import org.knime.core.webui.node.dialog.defaultdialog.DefaultNodeDialog;
import org.knime.core.webui.node.view.NodeView;
import org.knime.core.webui.node.view.NodeViewFactory;
import org.knime.node.impl.description.DefaultNodeDescriptionUtil;
import org.knime.node.impl.description.PortDescription;

/**
 * Turns a definition into KNIME's description, web dialog and web view. KNIME's DefaultNodeFactory would do that too,
 * but its nodes cannot publish flow variables.
 */
public abstract class LdnetNodeFactory extends NodeFactory<LdnetNodeModel<?>>
        implements NodeDialogFactory, NodeViewFactory<LdnetNodeModel<?>> {
    /** KNIME looks for an icon from the folder of the factory's package, org/ldnet/knime/NODE. */
    private static final String ICONS = "../../../../icons/";

    private final NodeDefinition<?> definition;

    protected LdnetNodeFactory(NodeDefinition<?> definition) {
        super(true);
        this.definition = definition;
        init();
    }

    public final NodeDefinition<?> definition() {
        return definition;
    }

    @Override
    protected final NodeDescription createNodeDescription() {
        return DefaultNodeDescriptionUtil.createNodeDescription(
                definition.name(),
                ICONS + definition.icon(),
                describe(definition.in()),
                describe(definition.out()),
                definition.summary(),
                definition.description(),
                List.of(),
                definition.parameters(),
                null,
                definition.view(),
                definition.type(),
                definition.keywords(),
                null);
    }

    private static List<PortDescription> describe(List<Port> ports) {
        return ports.stream()
                .map(port -> PortDescription.fixedPort(port.name(), port.description()))
                .toList();
    }

    @Override
    public final NodeDialog createNodeDialog() {
        return new DefaultNodeDialog(SettingsType.MODEL, definition.parameters());
    }

    @Override
    public final boolean hasNodeView() {
        return definition.view() != null;
    }

    @Override
    public final NodeView createNodeView(LdnetNodeModel<?> model) {
        return model.view();
    }

    @Override
    protected final int getNrNodeViews() {
        return hasNodeView() ? 1 : 0;
    }

    // NodeFactory still requires these three, for Swing dialogs and views.

    @Override
    public final org.knime.core.node.@Nullable NodeView<LdnetNodeModel<?>> createNodeView(
            int index, LdnetNodeModel<?> model) {
        return null;
    }

    @Override
    protected final boolean hasDialog() {
        return false;
    }

    @Override
    protected final @Nullable NodeDialogPane createNodeDialogPane() {
        return null;
    }
}
