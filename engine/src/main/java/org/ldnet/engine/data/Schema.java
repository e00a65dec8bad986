package org.ldnet.engine.data;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.reading.ColumnNames;

/** A table's columns. Immutable. */
@Api
public final class Schema {
    private static final Pattern SPACING = Pattern.compile("[\\s\\p{Z}_]+");

    private final String name;
    private final List<Column> columns;
    // Indices by name: a wide table has thousands of columns, and each is looked up.
    private final Map<String, List<Integer>> exact;
    private final Map<String, List<Integer>> folded;

    /** The name is what messages call the table: a file name, or words such as "the inputs table". */
    public Schema(String name, List<Column> columns) {
        this.name = name;
        this.columns = List.copyOf(columns);
        exact = index(UnaryOperator.identity());
        folded = index(Schema::fold);
    }

    public String name() {
        return name;
    }

    public List<Column> columns() {
        return columns;
    }

    public int size() {
        return columns.size();
    }

    public Column column(int index) {
        return columns.get(index);
    }

    public List<String> names() {
        return columns.stream().map(Column::name).toList();
    }

    /**
     * The index of a column, or -1. Without an exact match, letter case, spaces and underscores are ignored.
     *
     * @throws BadInputException if several columns fit equally well
     */
    public int find(String column) {
        List<Integer> found =
                exact.containsKey(column) ? exact.get(column) : folded.getOrDefault(fold(column), List.of());
        if (found.size() > 1) {
            throw new BadInputException("%s: columns %s and %s are both called '%s'. Rename one of them."
                    .formatted(name, found.get(0) + 1, found.get(1) + 1, column));
        }
        return found.isEmpty() ? -1 : found.get(0);
    }

    /**
     * The index of a column that must be there.
     *
     * @param role what the column is for, such as "time"
     */
    public int require(String column, String role) {
        int index = find(column);
        if (index < 0) {
            throw new BadInputException("%s has no column '%s' (%s). Add it, or choose one of its columns: %s."
                    .formatted(name, column, role, listing()));
        }
        return index;
    }

    /** The index of a column that must be there and hold numbers. */
    public int requireNumbers(String column, String role) {
        int index = require(column, role);
        Column found = column(index);
        if (found.kind() != Column.Kind.NUMBER) {
            throw new BadInputException(
                    "%s: column '%s' (%s) holds %s, not numbers. Convert it to numbers, or choose another column."
                            .formatted(name, found.name(), role, found.kind().words()));
        }
        return index;
    }

    /** The index of a column that must be there and hold numbers or dates. */
    public int requireTime(String column) {
        int index = require(column, "time");
        if (column(index).kind() == Column.Kind.TEXT) {
            throw new BadInputException(("%s: column '%s' (time) holds text. Convert it to numbers or to dates such as"
                            + " 2024-03-31 14:30, or choose another column.")
                    .formatted(name, column(index).name()));
        }
        return index;
    }

    /** The column names for a message, cut short if there are many. */
    String listing() {
        return ColumnNames.of(names());
    }

    /** A column name without what {@link #find} ignores. */
    public static String fold(String column) {
        String composed = Normalizer.normalize(column, Normalizer.Form.NFKC);
        return SPACING.matcher(composed).replaceAll("").toLowerCase(Locale.ROOT);
    }

    private Map<String, List<Integer>> index(UnaryOperator<String> key) {
        return IntStream.range(0, size())
                .boxed()
                .collect(Collectors.groupingBy(i -> key.apply(column(i).name())));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Schema that && name.equals(that.name) && columns.equals(that.columns);
    }

    @Override
    public int hashCode() {
        return Objects.hash(name, columns);
    }

    @Override
    public String toString() {
        return name + columns;
    }
}
