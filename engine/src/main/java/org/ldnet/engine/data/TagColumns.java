package org.ldnet.engine.data;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The usual names of the columns in a historian's export, which has a row per tag and time. The likeliest are first. */
public final class TagColumns {
    private static final List<Pattern> TAG =
            patterns("tag(name|path|id)?", "(point|item|signal|sensor|variable|channel)(name|id)?|name|path");
    private static final List<Pattern> VALUE = patterns("value|iptrendvalue", "val|wert|floatvalue|reading");
    private static final List<Pattern> QUALITY = patterns(
            "opcquality",
            "(data)?quality|qualität|dataintegrity|iptrendqstatus",
            "quality.*|.*quality|(is)?good",
            "status(code)?");
    private static final List<Pattern> TIME = patterns("time(stamp)?|datetime|tstamp|ts|iptrendtime");

    private TagColumns() {}

    private static List<Pattern> patterns(String... folded) {
        return Stream.of(folded).map(Pattern::compile).toList();
    }

    /** Empty unless the table has a column of values too. */
    public static Optional<String> tag(Schema schema) {
        return value(schema).flatMap(value -> first(schema, TAG));
    }

    public static Optional<String> value(Schema schema) {
        return first(schema, VALUE);
    }

    public static Optional<String> quality(Schema schema) {
        return first(schema, QUALITY);
    }

    public static Optional<String> time(Schema schema) {
        return first(schema, TIME)
                .or(() -> schema.columns().stream()
                        .filter(column -> column.kind() == Column.Kind.DATE_TIME)
                        .map(Column::name)
                        .findFirst());
    }

    /** A sentence to end a message with, if a table looks like such an export; otherwise empty. */
    public static String advice(Schema schema) {
        return tag(schema)
                .map(tag -> " If it has a row per tag and time, give --tag '%s' (in KNIME: Long to Wide, with Tags)."
                        .formatted(Text.brief(tag)))
                .orElse("");
    }

    private static Optional<String> first(Schema schema, List<Pattern> patterns) {
        return patterns.stream()
                .flatMap(pattern -> schema.names().stream()
                        .filter(name -> pattern.matcher(Schema.fold(name)).matches()))
                .findFirst();
    }
}
