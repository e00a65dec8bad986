package org.ldnet.knime.node;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.knime.core.node.NodeDescription;
import org.knime.core.node.NodeModel;
import org.knime.node.DefaultNode;
import org.knime.node.DefaultNodeFactory;
import org.knime.node.RequirePorts.ConfigurablePort;
import org.knime.node.RequirePorts.DynamicPortsAdder;
import org.knime.node.RequirePorts.RequireConfigurablePortMode;
import org.knime.node.parameters.NodeParameters;

/**
 * A definition as a node of KNIME's public API, which never joins a workflow. It lends its description, its dialog and
 * its way of saving parameters, which only internal classes offer directly.
 */
final class PublicNode extends DefaultNodeFactory {
    /** KNIME looks for an icon from the folder of the factory's package, org/ldnet/knime/NODE. */
    private static final String ICONS = "../../../../icons/";

    private static final List<String> KEYWORDS = List.of("time series", "regression", "surrogate");

    /** @param configured gets a model's parameters when the model is configured */
    PublicNode(NodeDefinition<?> definition, Consumer<NodeParameters> configured) {
        super(node(definition, configured));
    }

    /** Inherited fields count. */
    private static boolean hasOptions(NodeDefinition<?> definition) {
        Class<?> type = definition.parameters();
        return type.getDeclaredFields().length > 0 || type.getSuperclass() != Object.class;
    }

    /** A new one each time, since KNIME adds to it. */
    NodeDescription description() {
        try {
            return createNodeDescription();
        } catch (Exception e) {
            throw new IllegalStateException("A node's description is not valid.", e);
        }
    }

    NodeModel model() {
        return createNodeModel(createNodeCreationConfig());
    }

    private static DefaultNode node(NodeDefinition<?> definition, Consumer<NodeParameters> configured) {
        DefaultNode node = DefaultNode.create()
                .name(definition.name())
                .icon(ICONS + definition.icon())
                .shortDescription(definition.summary())
                .fullDescription(definition.description() + Manual.link(definition.manual()))
                .sinceVersion(5, 8, 0)
                .dynamicPorts(ports -> addPorts(definition, ports))
                .model(model -> (hasOptions(definition)
                                ? model.parametersClass(definition.parameters())
                                : model.withoutParameters())
                        .configure((in, out) -> configured.accept(in.getParameters()))
                        .execute((in, out) -> {}))
                .nodeType(definition.type())
                .keywords(Stream.concat(definition.keywords().stream(), KEYWORDS.stream())
                        .distinct()
                        .toArray(String[]::new));
        String view = definition.view();
        return view == null
                ? node
                : node.addView(add -> add.withoutParameters().description(view).page(nothing()));
    }

    /** Only the view's description is used. A lambda in its place would name the internal class of pages. */
    @SuppressWarnings({"NullAway", "UnnecessaryLambda"})
    private static <A, B> Function<A, B> nothing() {
        return any -> null;
    }

    private static void addPorts(NodeDefinition<?> definition, DynamicPortsAdder ports) {
        List<Port> in = definition.in();
        List<Port> out = definition.out();
        for (Port port : in) {
            if (twin(port, out).isEmpty()) {
                ports.addInputPortGroup(
                        port.isDynamic() ? port.name() : "In " + in.indexOf(port),
                        group -> kind(port, group.name(port.name()).description(port.description())));
            }
        }
        for (Port port : out) {
            Optional<Port> input = twin(port, in);
            if (input.isPresent()) {
                ports.addInputAndOutputPortGroup(
                        port.name(),
                        group -> kind(
                                port,
                                group.inputName(port.name())
                                        .inputDescription(input.get().description())
                                        .outputName(port.name())
                                        .outputDescription(port.description())));
            } else {
                ports.addOutputPortGroup(
                        port.isDynamic() ? port.name() : "Out " + out.indexOf(port),
                        group -> kind(port, group.name(port.name()).description(port.description())));
            }
        }
    }

    /** A dynamic input and output of one name come and go together. That input must be the last. */
    static Optional<Port> twin(Port port, List<Port> otherSide) {
        return otherSide.stream()
                .filter(other ->
                        port.isDynamic() && other.isDynamic() && other.name().equals(port.name()))
                .findAny();
    }

    private static ConfigurablePort kind(Port port, RequireConfigurablePortMode mode) {
        return port.isDynamic() ? mode.optional().supportedTypes(port.requiredType()) : mode.fixed(port.portType());
    }
}
