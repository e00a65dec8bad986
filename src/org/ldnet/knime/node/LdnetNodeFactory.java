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

    private static final List<String> KEYWORDS = List.of("time series", "regression", "surrogate");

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
            } else if (!hasTwin(port, out)) {
                ports.addOptionalInputPortGroupWithDefault(port.name(), defaultType(port), port.requiredType());
            }
        }
        for (Port port : out) {
            if (!port.isDynamic()) {
                ports.addFixedOutputPortGroup("Out " + out.indexOf(port), port.portType());
            } else if (hasTwin(port, in)) {
                ports.addOptionalPortGroupWithDefault(port.name(), defaultType(port), port.requiredType());
            } else {
                ports.addOptionalOutputPortGroupWithDefault(port.name(), defaultType(port), port.requiredType());
            }
        }
        return Optional.of(ports);
    }

    /** A dynamic input and output of one name come and go together. That input must be the last. */
    private static boolean hasTwin(Port port, List<Port> otherSide) {
        return otherSide.stream().anyMatch(other -> other.isDynamic() && other.name().equals(port.name()));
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
        return DefaultNodeDescriptionUtil.createNodeDescription(
                definition.name(),
                ICONS + definition.icon(),
                describe(definition.in()),
                describe(definition.out()),
                definition.summary(),
                definition.description() + Manual.link(definition.manual()),
                List.of(),
                hasOptions() ? definition.parameters() : null,
                null,
                definition.view(),
                definition.type(),
                Stream.concat(definition.keywords().stream(), KEYWORDS.stream())
                        .distinct()
                        .toList(),
                null);
    }

    private boolean hasOptions() {
        Class<?> type = definition.parameters();
        return type.getDeclaredFields().length > 0 || type.getSuperclass() != Object.class;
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
