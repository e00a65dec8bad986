package org.ldnet.engine.data;

import java.text.Normalizer;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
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
    private final Set<String> reserved;

    /** The name is what messages call the table: a file name, or words such as "the inputs table". */
    public Schema(String name, List<Column> columns) {
        this.name = name;
        this.columns = List.copyOf(columns);
        exact = index(UnaryOperator.identity());
        folded = index(Schema::fold);
        reserved = Set.of();
    }

    private Schema(Schema columnsOf, Set<String> reserved) {
        name = columnsOf.name;
        columns = columnsOf.columns;
        exact = columnsOf.exact;
        folded = columnsOf.folded;
        this.reserved = reserved;
    }

    /**
     * An equal schema in which these names mean different things, as a time {@code t} and a temperature {@code T} do.
     * A column with exactly one of them is found by no other name.
     */
    public Schema reserving(Collection<String> names) {
        if (reserved.containsAll(names)) {
            return this;
        }
        Set<String> all = new HashSet<>(reserved);
        all.addAll(names);
        return new Schema(this, all);
    }

    /** Whether a column has exactly this name. */
    public boolean has(String column) {
        return exact.containsKey(column);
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
     * The index of a column, or -1. Without an exact match, letter case, spaces and underscores are ignored, except
     * in columns that are {@linkplain #reserving reserved}.
     *
     * @throws BadInputException if several columns fit equally well, or the column fits another reserved name as well
     */
    public int find(String column) {
        List<Integer> found = exact.containsKey(column) ? exact.get(column) : alike(column);
        if (found.size() > 1) {
            throw new BadInputException("%s: columns %s and %s are both called '%s'. Rename one of them."
                    .formatted(name, found.get(0) + 1, found.get(1) + 1, column));
        }
        return found.isEmpty() ? -1 : found.get(0);
    }

    private List<Integer> alike(String column) {
        String key = fold(column);
        List<Integer> found = folded.getOrDefault(key, List.of()).stream()
                .filter(index -> !reserved.contains(column(index).name()))
                .toList();
        for (String rival : found.isEmpty() ? Set.<String>of() : reserved) {
            if (!rival.equals(column) && !has(rival) && fold(rival).equals(key)) {
                throw new BadInputException("%s: column '%s' could be '%s' or '%s'. Give it one of these names exactly."
                        .formatted(name, column(found.get(0)).name(), column, rival));
            }
        }
        return found;
    }

    /**
     * The index of a column that must be there.
     *
     * @param role what the column is for, such as "time"
     */
    public int require(String column, String role) {
        int index = find(column);
        if (index < 0) {
            throw new BadInputException("%s has no column '%s' (%s). Add it, or choose one of its columns: %s.%s"
                    .formatted(name, column, role, listing(), advice(column)));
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

    /** What may explain the lack of a column, to end a message with; perhaps nothing. */
    String advice(String missing) {
        return folded.getOrDefault(fold(missing), List.of()).stream()
                .findFirst()
                .map(index -> " If '%1$s' is meant, then '%1$s' is chosen twice. Give each column one role."
                        .formatted(column(index).name()))
                .orElseGet(() -> TagColumns.advice(this));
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
