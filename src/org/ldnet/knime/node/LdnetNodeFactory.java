package org.ldnet.knime.node;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.ConfigurableNodeFactory;
import org.knime.core.node.NodeDescription;
import org.knime.core.node.NodeDialogPane;
import org.knime.core.node.config.ConfigRO;
import org.knime.core.node.context.NodeCreationConfiguration;
import org.knime.core.node.port.PortType;
import org.knime.core.webui.node.dialog.NodeDialog;
import org.knime.core.webui.node.dialog.NodeDialogFactory;
import org.knime.core.webui.node.view.NodeView;
import org.knime.core.webui.node.view.NodeViewFactory;
import org.knime.node.parameters.NodeParameters;

/**
 * Makes a definition's nodes. KNIME's DefaultNodeFactory would do that too, but its nodes cannot publish flow variables.
 * The two interfaces are the only way to a web dialog and a web view, and that class has them too.
 */
public abstract class LdnetNodeFactory extends ConfigurableNodeFactory<LdnetNodeModel<?>>
        implements NodeDialogFactory, NodeViewFactory<LdnetNodeModel<?>> {
    private final NodeDefinition<?> definition;
    private final Function<Set<String>, LdnetNodeModel<?>> models;

    /** Whether this factory's node comes from a saved workflow. KNIME makes a factory for each node. */
    private boolean saved;

    protected <P extends NodeParameters> LdnetNodeFactory(
            NodeDefinition<P> definition, Function<PortLayout<P>, LdnetNodeModel<P>> model) {
        super(true);
        this.definition = definition;
        models = added -> model.apply(new PortLayout<>(definition, added));
        init();
    }

    public final NodeDefinition<?> definition() {
        return definition;
    }

    @Override
    public final void loadAdditionalFactorySettings(ConfigRO settings) {
        saved = true;
    }

    @Override
    protected final Optional<PortsConfigurationBuilder> createPortsConfigBuilder() {
        List<Port> in = definition.in();
        List<Port> out = definition.out();
        if (Stream.concat(in.stream(), out.stream()).noneMatch(Port::isDynamic)) {
            return Optional.empty();
        }
        PortsConfigurationBuilder ports = new PortsConfigurationBuilder();
        for (Port port : in) {
            if (!port.isDynamic()) {
                ports.addFixedInputPortGroup("In " + in.indexOf(port), port.portType());
            } else if (PublicNode.twin(port, out).isEmpty()) {
                ports.addOptionalInputPortGroupWithDefault(port.name(), defaultType(port), port.requiredType());
            }
        }
        for (Port port : out) {
            if (!port.isDynamic()) {
                ports.addFixedOutputPortGroup("Out " + out.indexOf(port), port.portType());
            } else if (PublicNode.twin(port, in).isPresent()) {
                ports.addOptionalPortGroupWithDefault(port.name(), defaultType(port), port.requiredType());
            } else {
                ports.addOptionalOutputPortGroupWithDefault(port.name(), defaultType(port), port.requiredType());
            }
        }
        return Optional.of(ports);
    }

    private @Nullable PortType defaultType(Port port) {
        return port.isDefault(saved) ? port.requiredType() : null;
    }

    @Override
    protected final LdnetNodeModel<?> createNodeModel(NodeCreationConfiguration configuration) {
        Set<String> groups = new HashSet<>();
        configuration.getPortConfig().ifPresent(ports -> {
            groups.addAll(ports.getInputPortLocation().keySet());
            groups.addAll(ports.getOutputPortLocation().keySet());
        });
        return models.apply(groups);
    }

    @Override
    protected final NodeDescription createNodeDescription() {
        return ParameterStore.of(definition).node().description();
    }

    @Override
    public final boolean hasNodeDialog() {
        return ParameterStore.of(definition).node().hasNodeDialog();
    }

    @Override
    public final NodeDialog createNodeDialog() {
        return ParameterStore.of(definition).node().createNodeDialog();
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
    protected final @Nullable NodeDialogPane createNodeDialogPane(NodeCreationConfiguration configuration) {
        return null;
    }
}
