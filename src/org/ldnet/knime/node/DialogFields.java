package org.ldnet.knime.node;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.util.Optional;
import org.knime.node.parameters.Advanced;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.layout.Section;
import org.knime.node.parameters.persistence.NodeParametersPersistor;
import org.knime.node.parameters.persistence.Persist;
import org.knime.node.parameters.persistence.Persistor;

/** Reads what a dialog's annotations say of its fields. */
public final class DialogFields {
    private DialogFields() {}

    /** The key that a field's annotations give it in a saved workflow. */
    public static Optional<String> key(Field field) {
        Persistor persistor = field.getAnnotation(Persistor.class);
        if (persistor == null) {
            return Optional.ofNullable(field.getAnnotation(Persist.class)).map(Persist::configKey);
        }
        try {
            Constructor<?> constructor = persistor.value().getDeclaredConstructor();
            constructor.setAccessible(true);
            return Optional.of(((NodeParametersPersistor<?>) constructor.newInstance()).getConfigPaths()[0][0]);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    /** How a message names the setting with this key, in any group of the dialog; empty if there is none. */
    static Optional<String> mention(Class<?> parameters, String key) {
        for (Field field : parameters.getDeclaredFields()) {
            Widget widget = field.getAnnotation(Widget.class);
            Optional<String> found = NodeParameters.class.isAssignableFrom(field.getType())
                    ? mention(field.getType(), key)
                    : Optional.ofNullable(widget)
                            .filter(shown -> key(field).orElse(field.getName()).equals(key))
                            .map(shown -> mention(field, shown.title()));
            if (found.isPresent()) {
                return found;
            }
        }
        Class<?> parent = parameters.getSuperclass();
        return parent == null ? Optional.empty() : mention(parent, key);
    }

    private static String mention(Field field, String title) {
        Layout layout = field.getAnnotation(Layout.class);
        Section section = layout == null ? null : layout.value().getAnnotation(Section.class);
        boolean advanced = field.isAnnotationPresent(Advanced.class)
                || (layout != null && layout.value().isAnnotationPresent(Advanced.class));
        return advanced
                ? "the advanced setting \"" + title + "\"" + (section == null ? "" : " under " + section.title())
                : "the setting \"" + title + "\"";
    }
}
