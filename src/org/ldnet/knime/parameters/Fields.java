package org.ldnet.knime.parameters;

import java.lang.reflect.Field;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.knime.node.parameters.NodeParameters;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.prediction.Regions;
import org.ldnet.knime.node.ChosenFiles;
import org.ldnet.knime.node.DialogFields;

/** Reads parameters whose keys are the engine's own. */
public final class Fields {
    public static final String REGIONS_HELP = Regions.HELP + " Separate several with semicolons.";
    public static final String REGIONS_EXAMPLE = "such as chip=x:0.16..0.18,z:0.006..";

    private Fields() {}

    /** The entries of a text field, which semicolons separate. */
    public static List<String> entries(@Nullable String text) {
        return Pattern.compile(";")
                .splitAsStream(text(text))
                .filter(entry -> !entry.isBlank())
                .toList();
    }

    public static Regions regions(@Nullable String text) {
        return new Regions(entries(text), ChosenFiles::onDisk);
    }

    /** The text of each field with a {@link DialogFields#key} whose value is not that in the defaults, by key. */
    public static <P extends NodeParameters> Map<String, String> changed(P parameters, P defaults) {
        Map<String, String> texts = new TreeMap<>();
        for (Field field : parameters.getClass().getDeclaredFields()) {
            DialogFields.key(field)
                    .filter(key -> !read(field, parameters).equals(read(field, defaults)))
                    .ifPresent(key -> texts.put(key, read(field, parameters)));
        }
        return texts;
    }

    /** A value as the engine's settings take it; empty for none. */
    public static String text(@Nullable Object value) {
        if (value instanceof Optional<?> optional) {
            return text(optional.orElse(null));
        }
        return value instanceof Double number ? Text.number(number) : Objects.toString(value, "");
    }

    private static String read(Field field, Object parameters) {
        try {
            field.setAccessible(true);
            return text(field.get(parameters));
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }
}
