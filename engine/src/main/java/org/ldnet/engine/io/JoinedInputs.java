package org.ldnet.engine.io;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Cells;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.TableView;

/**
 * One table from files that hold different inputs. Each input keeps its own times. A file without the sample column
 * serves every sample, and a file without the time column holds constants.
 */
final class JoinedInputs {
    private final List<Table> parts;
    private final Wanted wanted;
    private final Schema schema;
    private final Set<String> samples = new LinkedHashSet<>();

    /** The cells of each file without times, by sample; the empty name serves all. */
    private final Map<String, Map<String, Object>> constants = new HashMap<>();

    private JoinedInputs(List<Table> parts, Wanted wanted) {
        this.parts = parts.stream()
                .<Table>map(part -> new TableView(wanted.bind(part.schema()), part::open))
                .toList();
        this.wanted = wanted;
        Map<String, Column> columns = new LinkedHashMap<>();
        for (String name : wanted.all()) {
            for (Table part : this.parts) {
                if (find(part, name) >= 0) {
                    Column own = part.schema().column(find(part, name));
                    Column column = name.equals(wanted.sample()) ? Column.text(name) : new Column(name, own.kind());
                    if (!columns.computeIfAbsent(name, key -> column).equals(column)) {
                        throw new BadInputException(
                                "%s: column '%s' holds %s, unlike the files before it. Write all files alike."
                                        .formatted(
                                                part.name(),
                                                own.name(),
                                                own.kind().words()));
                    }
                }
            }
        }
        schema = new Schema(
                parts.stream().map(Table::name).collect(Collectors.joining(" + ")), List.copyOf(columns.values()));
    }

    /** Whether the files share the inputs among them. Otherwise they hold the same inputs for other samples or times. */
    static boolean applies(List<Table> parts, Wanted wanted) {
        List<List<String>> held = parts.stream()
                .map(part -> wanted.bind(part.schema()))
                .map(own -> wanted.values().stream()
                        .filter(name -> own.find(name) >= 0)
                        .toList())
                .toList();
        long all = held.stream().flatMap(List::stream).distinct().count();
        return held.stream().noneMatch(names -> names.size() == all);
    }

    static Table of(List<Table> parts, Wanted wanted) {
        return new JoinedInputs(parts, wanted).join();
    }

    private Table join() {
        List<Table> timed = new ArrayList<>();
        for (Table part : parts) {
            boolean hasTime = find(part, wanted.time()) >= 0;
            if (hasTime) {
                timed.add(part);
            }
            try (Cursor cursor = part.open()) {
                while (cursor.next()) {
                    String sample = Cells.sample(cursor, find(part, wanted.sample()));
                    if (sample != null && !sample.isEmpty()) {
                        samples.add(sample);
                    }
                    if (sample != null && !hasTime) {
                        addConstants(part, cursor, sample);
                    }
                }
            }
        }
        if (samples.isEmpty()) {
            samples.add("");
        }
        MemoryTable.Builder table = MemoryTable.builder(schema);
        for (Table part : timed) {
            try (Cursor cursor = part.open()) {
                while (cursor.next()) {
                    String own = Cells.sample(cursor, find(part, wanted.sample()));
                    Map<String, Object> cells = cells(part, cursor);
                    if ("".equals(own)) {
                        samples.forEach(sample -> addRow(table, sample, cells));
                    } else {
                        addRow(table, own, cells);
                    }
                }
            }
        }
        if (timed.isEmpty()) {
            samples.forEach(sample -> addRow(table, sample, Map.of()));
        }
        return table.build();
    }

    private void addConstants(Table part, Cursor cursor, String sample) {
        Map<String, Object> known = constants.computeIfAbsent(sample, key -> new HashMap<>());
        cells(part, cursor).forEach((name, value) -> {
            if (!known.computeIfAbsent(name, key -> value).equals(value)) {
                throw new BadInputException("%s: input '%s' has two values, but %s, or keep one row per sample."
                        .formatted(
                                cursor.place(part.name()),
                                name,
                                wanted.steady()
                                        ? "no time is chosen. Choose it"
                                        : "the file has no column '" + wanted.time() + "'. Add it"));
            }
        });
    }

    /** The row's time and inputs that are not missing, as numbers or text. */
    private Map<String, Object> cells(Table part, Cursor cursor) {
        Map<String, Object> cells = new HashMap<>();
        for (Column column : schema.columns()) {
            int own = column.name().equals(wanted.sample()) ? -1 : find(part, column.name());
            String text = own < 0 ? null : cursor.text(own);
            if (text != null) {
                cells.put(column.name(), column.kind() == Column.Kind.TEXT ? text : (Object) cursor.number(own));
            }
        }
        return cells;
    }

    private void addRow(MemoryTable.Builder table, @Nullable String sample, Map<String, Object> cells) {
        Map<String, Object> row = new HashMap<>(constants.getOrDefault("", Map.of()));
        row.putAll(constants.getOrDefault(sample, Map.of()));
        row.putAll(cells);
        for (Column column : schema.columns()) {
            Object cell = column.name().equals(wanted.sample()) ? sample : row.get(column.name());
            if (column.kind() == Column.Kind.TEXT) {
                table.add((String) cell);
            } else {
                table.add(cell instanceof Double number ? number : Double.NaN);
            }
        }
    }

    private static int find(Table part, @Nullable String column) {
        return column == null ? -1 : part.schema().find(column);
    }
}
