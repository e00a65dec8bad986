package org.ldnet.knime.node;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.ConfigurableNodeFactory;
import org.knime.core.node.NodeDescription;
import org.knime.core.node.NodeDialogPane;
import org.knime.core.node.context.NodeCreationConfiguration;
import org.knime.core.node.port.PortType;
import org.knime.core.webui.node.dialog.NodeDialog;
import org.knime.core.webui.node.dialog.NodeDialogFactory;
import org.knime.core.webui.node.dialog.SettingsType;
import org.knime.core.webui.node.dialog.defaultdialog.DefaultNodeDialog;
import org.knime.core.webui.node.view.NodeView;
import org.knime.core.webui.node.view.NodeViewFactory;
import org.knime.node.impl.description.DefaultNodeDescriptionUtil;
import org.knime.node.impl.description.PortDescription;
import org.knime.node.parameters.NodeParameters;

/**
 * Turns a definition into KNIME's description, web dialog and web view. KNIME's DefaultNodeFactory would do that too,
 * but its nodes cannot publish flow variables.
 */
public abstract class LdnetNodeFactory extends ConfigurableNodeFactory<LdnetNodeModel<?>>
        implements NodeDialogFactory, NodeViewFactory<LdnetNodeModel<?>> {
    /** KNIME looks for an icon from the folder of the factory's package, org/ldnet/knime/NODE. */
    private static final String ICONS = "../../../../icons/";

    private final NodeDefinition<?> definition;
    private final Function<Boolean, LdnetNodeModel<?>> models;

    protected <P extends NodeParameters> LdnetNodeFactory(
            NodeDefinition<P> definition, Function<PortLayout<P>, LdnetNodeModel<P>> model) {
        super(true);
        this.definition = definition;
        models = withRuns -> model.apply(new PortLayout<>(definition, withRuns));
        init();
    }

    public final NodeDefinition<?> definition() {
        return definition;
    }

    @Override
    protected final Optional<PortsConfigurationBuilder> createPortsConfigBuilder() {
        Optional<Port> in = definition.in().stream().filter(Port::isDynamic).findAny();
        Optional<Port> out = definition.out().stream().filter(Port::isDynamic).findAny();
        return in.or(() -> out).map(runs -> {
            PortLayout<?> fixed = new PortLayout<>(definition, false);
            PortsConfigurationBuilder ports = new PortsConfigurationBuilder();
            PortType[] inputs = fixed.inputs();
            for (int i = 0; i < inputs.length; i++) {
                ports.addFixedInputPortGroup("In " + i, inputs[i]);
            }
            PortType[] outputs = fixed.outputs();
            for (int i = 0; i < outputs.length; i++) {
                ports.addFixedOutputPortGroup("Out " + i, outputs[i]);
            }
            if (out.isEmpty()) {
                ports.addOptionalInputPortGroup(runs.name(), runs.portType());
            } else if (in.isEmpty()) {
                ports.addOptionalOutputPortGroup(runs.name(), runs.portType());
            } else {
                ports.addOptionalPortGroup(runs.name(), runs.portType());
            }
            return ports;
        });
    }

    @Override
    protected final LdnetNodeModel<?> createNodeModel(NodeCreationConfiguration configuration) {
        PortLayout<?> fixed = new PortLayout<>(definition, false);
        return models.apply(configuration
                .getPortConfig()
                .filter(ports -> ports.getInputPorts().length > fixed.inputs().length
                        || ports.getOutputPorts().length > fixed.outputs().length)
                .isPresent());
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
                definition.parameters().getDeclaredFields().length == 0 ? null : definition.parameters(),
                null,
                definition.view(),
                definition.type(),
                definition.keywords(),
                null);
    }

    private static List<PortDescription> describe(List<Port> ports) {
        return ports.stream()
                .map(port -> port.isDynamic()
                        ? PortDescription.dynamicPort(port.name(), port.name(), port.description())
                        : PortDescription.fixedPort(port.name(), port.description()))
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
    protected final @Nullable NodeDialogPane createNodeDialogPane(NodeCreationConfiguration configuration) {
        return null;
    }
}
