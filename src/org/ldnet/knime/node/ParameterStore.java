package org.ldnet.knime.node;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.NodeModel;
import org.knime.core.node.NodeSettings;
import org.knime.core.node.NodeSettingsRO;
import org.knime.core.node.NodeSettingsWO;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.node.parameters.NodeParameters;

/**
 * Loads and saves a node's parameters as its dialog does. KNIME's public API does that only within a node's model, so
 * the models of a {@link PublicNode} do the work, through the protected methods that every model has.
 */
final class ParameterStore<P extends NodeParameters> {
    private static final Map<NodeDefinition<?>, ParameterStore<?>> ALL = new ConcurrentHashMap<>();

    private final Class<P> type;
    private final PublicNode node;
    private final NodeModel loader;
    private final NodeModel saver;

    /** What the saver saves. */
    private final P saved;

    private @Nullable NodeParameters configured;

    private ParameterStore(NodeDefinition<P> definition) {
        type = definition.parameters();
        node = new PublicNode(definition, parameters -> configured = parameters);
        loader = node.model();
        saver = node.model();
        try {
            NodeSettings defaults = new NodeSettings("model");
            call(saver, "saveSettingsTo", NodeSettingsWO.class, defaults);
            saved = load(saver, defaults);
        } catch (InvalidSettingsException e) {
            throw new IllegalStateException(type + " cannot load its own defaults.", e);
        }
    }

    @SuppressWarnings("unchecked")
    static <P extends NodeParameters> ParameterStore<P> of(NodeDefinition<P> definition) {
        return (ParameterStore<P>) ALL.computeIfAbsent(definition, key -> new ParameterStore<>(definition));
    }

    PublicNode node() {
        return node;
    }

    P create() {
        try {
            Constructor<P> constructor = type.getDeclaredConstructor();
            constructor.setAccessible(true);
            return constructor.newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    synchronized P load(NodeSettingsRO settings) throws InvalidSettingsException {
        return load(loader, settings);
    }

    private P load(NodeModel model, NodeSettingsRO settings) throws InvalidSettingsException {
        if (!node.hasNodeDialog()) {
            return create();
        }
        call(model, "loadValidatedSettingsFrom", NodeSettingsRO.class, settings);
        call(model, "configure", PortObjectSpec[].class, new PortObjectSpec[0]);
        return type.cast(requireNonNull(configured));
    }

    synchronized void save(P parameters, NodeSettingsWO settings) {
        try {
            for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
                for (Field field : owner.getDeclaredFields()) {
                    if (!Modifier.isStatic(field.getModifiers())) {
                        field.setAccessible(true);
                        field.set(saved, field.get(parameters));
                    }
                }
            }
            call(saver, "saveSettingsTo", NodeSettingsWO.class, settings);
        } catch (IllegalAccessException | InvalidSettingsException e) {
            throw new IllegalStateException(e);
        }
    }

    private static <A> void call(NodeModel model, String name, Class<A> parameter, A argument)
            throws InvalidSettingsException {
        try {
            Method method = NodeModel.class.getDeclaredMethod(name, parameter);
            method.setAccessible(true);
            method.invoke(model, argument);
        } catch (InvocationTargetException e) {
            if (e.getCause() instanceof InvalidSettingsException invalid) {
                throw invalid;
            }
            throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e.getCause());
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }
}
