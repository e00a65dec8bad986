package org.ldnet.engine.io;

import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.Text;

/** Several files as one table, with their columns matched by name. */
public final class StackedTable implements Table {
    /** In place of a column index: the cell is the file's name. */
    private static final int FILE_NAME = -2;

    private final List<Table> parts;
    private final Schema schema;
    private final @Nullable String sample;

    /**
     * A column that only some files have is missing in the others, unless it is required.
     *
     * @param sample the name of a first column that holds each file's name; null for none
     */
    public StackedTable(List<Table> parts, @Nullable String sample, Collection<String> required) {
        this.parts = List.copyOf(parts);
        this.sample = sample;
        Map<String, Column> columns = new LinkedHashMap<>();
        Map<String, String> fileOfSample = new HashMap<>();
        if (sample != null) {
            columns.put(sample, Column.text(sample));
        }
        // Files may spell a name in different ways, but t and T are two columns if both are required or in one file.
        Set<String> apart = Stream.concat(
                        Stream.of(required),
                        parts.stream().map(part -> part.schema().names()))
                .flatMap(StackedTable::lookAlikes)
                .collect(Collectors.toSet());
        Set<String> earlier = columns.keySet().stream().map(Schema::fold).collect(Collectors.toSet());
        for (Table part : parts) {
            for (Column column : part.schema().columns()) {
                if (earlier.add(Schema.fold(column.name())) || apart.contains(column.name())) {
                    columns.putIfAbsent(column.name(), column);
                }
            }
            String other = fileOfSample.put(stem(part), part.name());
            if (sample != null && other != null) {
                throw new BadInputException("%s and %s would both be sample '%s'. Rename one of them."
                        .formatted(other, part.name(), stem(part)));
            }
        }
        String others = parts.size() > 1 ? " and " + Text.count(parts.size() - 1L, "other file") : "";
        schema = new Schema(parts.get(0).name() + others, List.copyOf(columns.values())).reserving(required);
        for (String name : required) {
            if (schema.find(name) >= 0 && !name.equals(sample)) {
                parts.forEach(part -> requireAlike(part, schema.column(schema.find(name))));
            }
        }
    }

    private static Stream<String> lookAlikes(Collection<String> names) {
        return names.stream().distinct().collect(Collectors.groupingBy(Schema::fold)).values().stream()
                .filter(alike -> alike.size() > 1)
                .flatMap(List::stream);
    }

    /** A file that has only one of t and T lacks the other. */
    private Schema bind(Table part) {
        return part.schema().reserving(schema.names());
    }

    private void requireAlike(Table part, Column column) {
        Column own = part.schema().column(bind(part).require(column.name(), "the other files have it"));
        if (own.kind() != column.kind() && own.kind() != Column.Kind.TEXT && column.kind() != Column.Kind.TEXT) {
            throw new BadInputException(
                    "%s: column '%s' holds %s, but %s in the files before it. Write all files alike."
                            .formatted(
                                    part.name(),
                                    own.name(),
                                    own.kind().words(),
                                    column.kind().words()));
        }
    }

    private static String stem(Table part) {
        return String.valueOf(Path.of(part.name()).getFileName())
                .replaceFirst("(?i)(\\.(csv|tsv|txt|dat|parquet|parq|pq|xls[xm]( \\[.*])?))?(\\.gz(ip)?)?$", "");
    }

    @Override
    public Schema schema() {
        return schema;
    }

    @Override
    public Cursor open() {
        return new Rows();
    }

    private final class Rows implements Cursor {
        private int part;
        private int[] sources = sources(parts.get(0));
        private String stem = stem(parts.get(0));
        private Cursor cursor = parts.get(0).open();

        private int[] sources(Table table) {
            Schema own = bind(table);
            return schema.names().stream()
                    .mapToInt(name -> name.equals(sample) ? FILE_NAME : own.find(name))
                    .toArray();
        }

        @Override
        public boolean next() {
            while (!cursor.next()) {
                if (part + 1 == parts.size()) {
                    return false;
                }
                cursor.close();
                Table table = parts.get(++part);
                sources = sources(table);
                stem = stem(table);
                cursor = table.open();
            }
            return true;
        }

        @Override
        public double number(int column) {
            return sources[column] < 0 ? Double.NaN : cursor.number(sources[column]);
        }

        @Override
        public @Nullable String text(int column) {
            return sources[column] < 0 ? added(column) : cursor.text(sources[column]);
        }

        @Override
        public @Nullable String verbatim(int column) {
            return sources[column] < 0 ? added(column) : cursor.verbatim(sources[column]);
        }

        private @Nullable String added(int column) {
            return sources[column] == FILE_NAME ? stem : null;
        }

        @Override
        public String rowLabel() {
            return cursor.rowLabel();
        }

        @Override
        public String place(String table) {
            return cursor.place(parts.get(part).name());
        }

        @Override
        public void close() {
            cursor.close();
        }
    }
}
