package org.ldnet.engine.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Small tables written as text. */
public final class TestTables {
    private TestTables() {}

    /** Cells are separated by commas; an empty one is missing. A column's kind follows from its cells. */
    public static MemoryTable of(String name, String... lines) {
        List<String[]> rows =
                Arrays.stream(lines).skip(1).map(line -> line.split(",", -1)).toList();
        String[] names = lines[0].split(",", -1);
        List<Column> columns = IntStream.range(0, names.length)
                .mapToObj(c -> new Column(
                        names[c],
                        kind(rows.stream()
                                .map(row -> row[c])
                                .filter(cell -> !cell.isEmpty())
                                .toList())))
                .toList();
        MemoryTable.Builder table = MemoryTable.builder(new Schema(name, columns));
        for (String[] row : rows) {
            for (int c = 0; c < row.length; c++) {
                Column.Kind kind = columns.get(c).kind();
                if (kind == Column.Kind.TEXT) {
                    table.add(row[c].isEmpty() ? null : row[c]);
                } else {
                    table.add(row[c].isEmpty() ? Double.NaN : Times.parse(row[c], kind == Column.Kind.DATE_TIME));
                }
            }
        }
        return table.build();
    }

    /** The inverse of {@link #of}. */
    public static List<String> lines(Table table) {
        List<String> lines =
                new ArrayList<>(List.of(String.join(",", table.schema().names())));
        try (Cursor cursor = table.open()) {
            while (cursor.next()) {
                lines.add(IntStream.range(0, table.schema().size())
                        .mapToObj(c -> Objects.requireNonNullElse(cursor.text(c), ""))
                        .collect(Collectors.joining(",")));
            }
        }
        return lines;
    }

    public static MemoryTable shuffled(Table table, long seed) {
        List<String> lines = lines(table);
        Collections.shuffle(lines.subList(1, lines.size()), new Random(seed));
        return of(table.name(), lines.toArray(String[]::new));
    }

    public static MemoryTable filtered(Table table, Predicate<String> row) {
        List<String> lines = lines(table);
        lines.subList(1, lines.size()).removeIf(row.negate());
        return of(table.name(), lines.toArray(String[]::new));
    }

    private static Column.Kind kind(List<String> cells) {
        if (cells.stream().allMatch(cell -> cell.matches("-?[\\d.]+([eE]-?\\d+)?"))) {
            return Column.Kind.NUMBER;
        }
        return cells.stream().allMatch(cell -> cell.matches("\\d{4}-\\d\\d-\\d\\d.*"))
                ? Column.Kind.DATE_TIME
                : Column.Kind.TEXT;
    }
}
