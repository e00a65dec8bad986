package org.ldnet.engine.data;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.reading.DoubleList;

/** Turns a long table into a wide one, in memory. */
public final class Pivot {
    private static final int ROWS_PER_CHECK = 1 << 12;
    private static final int BYTES_PER_ROW = 150;

    private record Key(String sample, double time) {}

    private Pivot() {}

    /**
     * A row per sample and time, in the order of their first rows, and a column per value column and point, called
     * like {@code temp_0.5}. Other columns are dropped, and so are rows without a sample, a time or a coordinate. Where
     * rows share a sample, time and point, the first value that is not missing is kept. Steady runs have an empty name for the time.
     */
    public static MemoryTable toWide(
            Table table, @Nullable String sample, String time, List<String> space, List<String> values) {
        Schema schema = table.schema()
                .reserving(Stream.of(Stream.ofNullable(sample), Stream.of(time), space.stream(), values.stream())
                        .flatMap(names -> names)
                        .toList());
        int sampleColumn = sample == null ? -1 : schema.require(sample, "sample");
        int timeColumn = time.isEmpty() ? -1 : schema.requireTime(time);
        int[] axes = space.stream()
                .mapToInt(name -> schema.requireNumbers(name, "coordinate"))
                .toArray();
        int[] sources = values.stream()
                .mapToInt(name -> schema.requireNumbers(name, "value"))
                .toArray();
        Map<Key, Integer> rows = new LinkedHashMap<>();
        Map<double[], DoubleList> points = new TreeMap<>(Arrays::compare);
        try (Cursor cursor = table.open()) {
            for (long read = 1; cursor.next(); read++) {
                String name = Cells.sample(cursor, sampleColumn);
                double at = TimeColumn.read(cursor, schema, timeColumn);
                double[] point = Arrays.stream(axes)
                        .mapToDouble(axis -> Cells.number(cursor, schema, axis))
                        .toArray();
                if (name != null && !Double.isNaN(at) && Arrays.stream(point).noneMatch(Double::isNaN)) {
                    long start = (long) rows.computeIfAbsent(new Key(name, at), key -> rows.size()) * sources.length;
                    put(points.computeIfAbsent(point, key -> new DoubleList()), start, cursor, sources);
                }
                if ((long) points.size() * sources.length > Limits.COLUMNS) {
                    throw new BadInputException(
                            "%s would have more than %s as a wide table. Keep it long, or ask for fewer points."
                                    .formatted(table.name(), Text.count(Limits.COLUMNS, "column")));
                }
                if (read % ROWS_PER_CHECK == 0) {
                    Limits.check(
                            table.name(),
                            read,
                            rows.size() * (BYTES_PER_ROW + 2L * Double.BYTES * points.size() * sources.length));
                }
            }
        }
        List<Column> columns = new ArrayList<>();
        if (sampleColumn >= 0) {
            columns.add(Column.text(schema.column(sampleColumn).name()));
        }
        if (timeColumn >= 0) {
            columns.add(schema.column(timeColumn));
        }
        values.forEach(value -> points.keySet().forEach(point -> columns.add(Column.number(name(value, point)))));
        MemoryTable.Builder wide = MemoryTable.builder(new Schema(table.name(), columns));
        rows.forEach((key, row) -> {
            if (sampleColumn >= 0) {
                wide.add(key.sample());
            }
            if (timeColumn >= 0) {
                wide.add(key.time());
            }
            for (int v = 0; v < sources.length; v++) {
                long index = (long) row * sources.length + v;
                points.values().forEach(cells -> wide.add(index < cells.size() ? cells.get(index) : Double.NaN));
            }
        });
        return wide.build();
    }

    private static void put(DoubleList cells, long start, Cursor cursor, int[] sources) {
        while (cells.size() < start + sources.length) {
            cells.add(Double.NaN);
        }
        for (int v = 0; v < sources.length; v++) {
            if (Double.isNaN(cells.get(start + v))) {
                cells.set(start + v, cursor.number(sources[v]));
            }
        }
    }

    /** The point goes inside the brackets of a prediction, so that the column is the prediction of {@code temp_0.5}. */
    private static String name(String value, double[] point) {
        String suffix = Arrays.stream(point)
                .mapToObj(x -> "_" + BigDecimal.valueOf(x).stripTrailingZeros().toPlainString())
                .collect(Collectors.joining());
        int bracket = value.lastIndexOf(')');
        return value.startsWith("Prediction (") && bracket > 0
                ? value.substring(0, bracket) + suffix + value.substring(bracket)
                : value + suffix;
    }
}
