package org.ldnet.engine.data.reading;

import java.util.List;
import java.util.stream.Collectors;
import org.ldnet.engine.data.Text;

/** Names of columns in a message. */
public final class ColumnNames {
    /** The name by which a file's column without one is chosen. */
    public static final String UNNAMED = "Unnamed";

    private static final int SHOWN = 20;

    private ColumnNames() {}

    /** In quotation marks if any holds a comma, and cut short if there are many. */
    public static String of(List<String> names) {
        String quote = names.stream().anyMatch(name -> name.contains(",")) ? "'" : "";
        String first = names.stream()
                .limit(SHOWN)
                .map(name ->
                        name.isEmpty() ? UNNAMED + " (the column without a name)" : quote + Text.brief(name) + quote)
                .collect(Collectors.joining(", "));
        return names.size() > SHOWN ? first + " and " + (names.size() - SHOWN) + " more" : first;
    }
}
