package org.ldnet.knime.parameters;

import java.lang.reflect.Field;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.persistence.Persist;

/** Reads parameters whose keys are the engine's own. */
public final class Fields {
    private Fields() {}

    /** The text of each field with a {@link Persist} key whose value is not that in the defaults, by key. */
    public static <P extends NodeParameters> Map<String, String> changed(P parameters, P defaults) {
        Map<String, String> texts = new TreeMap<>();
        for (Field field : parameters.getClass().getDeclaredFields()) {
            Persist persist = field.getAnnotation(Persist.class);
            if (persist != null && !text(field, parameters).equals(text(field, defaults))) {
                texts.put(persist.configKey(), text(field, parameters));
            }
        }
        return texts;
    }

    private static String text(Field field, Object parameters) {
        try {
            field.setAccessible(true);
            return Objects.toString(field.get(parameters), "");
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }
}
