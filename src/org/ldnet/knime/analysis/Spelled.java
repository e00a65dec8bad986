package org.ldnet.knime.analysis;

import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.NodeSettingsRO;
import org.knime.core.node.NodeSettingsWO;
import org.knime.node.parameters.persistence.NodeParametersPersistor;
import org.ldnet.knime.parameters.Fields;

/**
 * Stores a part of a form as the command line spells it, under one key. So one flow variable sets a whole list, and text that
 * was typed loads into the form. What the form has no field for stays in a name, where the engine refuses it.
 */
abstract class Spelled<T> implements NodeParametersPersistor<T> {
    static final String NUMBER = "[-+]?(?:\\d+(?:\\.\\d+)?|\\.\\d+)(?:[eE][-+]?\\d{1,2})?";

    private static final Pattern SEPARATOR = Pattern.compile("(?<!\\\\);");

    private final String key;

    Spelled(String key) {
        this.key = key;
    }

    abstract T read(String text, NodeSettingsRO others);

    abstract String write(T value);

    @Override
    public final T load(NodeSettingsRO settings) {
        return read(Fields.text(settings.getString(key, "")).strip(), settings);
    }

    @Override
    public final void save(T value, NodeSettingsWO settings) {
        settings.addString(key, write(value));
    }

    @Override
    public final String[][] getConfigPaths() {
        return new String[][] {{key}};
    }

    /** Semicolons separate the entries, unless a backslash comes before. */
    static Stream<String> entries(@Nullable String text) {
        return SEPARATOR
                .splitAsStream(Fields.text(text))
                .map(entry -> entry.replace("\\;", ";").strip())
                .filter(entry -> !entry.isEmpty());
    }

    static String join(Stream<String> entries) {
        return entries.map(entry -> entry.replace(";", "\\;") + (entry.endsWith("\\") ? " " : ""))
                .collect(Collectors.joining("; "));
    }

    /** Puts quotes around a name that would be read as more than a name, such as Mean(power). */
    static String quote(String name, Predicate<String> isMore) {
        return isMore.test(name) ? '"' + name + '"' : name;
    }

    static String unquote(String text, Predicate<String> isMore) {
        String inner = text.replaceFirst("^\"(.+)\"$", "$1");
        return isMore.test(inner) ? inner : text;
    }
}
