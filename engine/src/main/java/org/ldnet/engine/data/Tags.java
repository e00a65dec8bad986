package org.ldnet.engine.data;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How to read a table with a row per tag and time. What is null or empty is worked out from the table.
 *
 * @param column names each row's tag
 * @param quality a column, or {@link #NO_QUALITY}
 * @param good the qualities whose values count
 */
public record Tags(
        String column, @Nullable String value, @Nullable String quality, List<String> good) {
    public static final String KEY = "tag";
    public static final String LABEL = "Tags";
    public static final String HELP = "For a historian's export, with a row per tag and time: the column that names"
            + " the tags. Each tag becomes a column.";
    public static final String VALUE_KEY = "tag-value";
    public static final String VALUE_LABEL = "Tags' values";
    public static final String VALUE_HELP = "The column of the tags' values. Default: found by its name.";
    public static final String QUALITY_KEY = "tag-quality";
    public static final String QUALITY_LABEL = "Tags' quality";
    public static final String QUALITY_HELP =
            "The column that marks bad values, or none to use all. Default: found by its name.";
    public static final String GOOD_KEY = "good-quality";
    public static final String GOOD_LABEL = "Good qualities";
    public static final String GOOD_HELP =
            "The qualities whose values count, separated by commas. Default: Good, OK, true and OPC's 192 to 219.";
    public static final String NO_QUALITY = "none";

    /** The columns that are named. */
    public List<String> columns() {
        return Stream.of(column, value, NO_QUALITY.equals(quality) ? null : quality)
                .flatMap(Stream::ofNullable)
                .toList();
    }
}
