package org.ldnet.engine.view.chart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.Table;

/** Some columns of a table, thinned evenly to a bounded number of rows. The last row and the best one always stay. */
final class ThinnedRows {
    static final int LIMIT = 2000;

    private final List<Row> rows = new ArrayList<>();
    private long total;

    private record Row(long number, double[] numbers, String[] texts) {}

    /** @param score which of {@code columns} is least in the best row */
    ThinnedRows(Table table, int[] columns, int score) {
        this(table, columns, score, row -> false);
    }

    /** The same, with a few more rows that must stay. */
    ThinnedRows(Table table, int[] columns, int score, Predicate<Cursor> wanted) {
        List<Row> pinned = new ArrayList<>();
        long stride = 1;
        Row best = null;
        Row last = null;
        try (Cursor cursor = table.open()) {
            for (; cursor.next(); total++) {
                last = read(table, cursor, columns, total);
                if (last.numbers[score] < (best == null ? Double.POSITIVE_INFINITY : best.numbers[score])) {
                    best = last;
                }
                if (wanted.test(cursor)) {
                    pinned.add(last);
                }
                if (total % stride == 0) {
                    rows.add(last);
                }
                if (rows.size() > LIMIT) {
                    long wider = 2 * stride;
                    rows.removeIf(row -> row.number % wider != 0);
                    stride = wider;
                }
            }
        }
        pinned.forEach(this::keep);
        keep(best);
        keep(last);
        rows.sort(Comparator.comparingLong(Row::number));
    }

    long total() {
        return total;
    }

    void sortBy(int column) {
        rows.sort(Comparator.comparingDouble(row -> row.numbers[column]));
    }

    /** NaN where a cell is missing or infinite. */
    double[] numbers(int column) {
        return rows.stream().mapToDouble(row -> row.numbers[column]).toArray();
    }

    List<String> texts(int column) {
        return rows.stream().map(row -> row.texts[column]).toList();
    }

    /** The index of the least value, or -1 if all are NaN. */
    static int least(double[] values) {
        return IntStream.range(0, values.length)
                .filter(i -> !Double.isNaN(values[i]))
                .boxed()
                .min(Comparator.comparingDouble(i -> values[i]))
                .orElse(-1);
    }

    private void keep(@Nullable Row row) {
        if (row != null && rows.stream().noneMatch(kept -> kept.number == row.number)) {
            rows.add(row);
        }
    }

    private static Row read(Table table, Cursor cursor, int[] columns, long number) {
        Row row = new Row(number, new double[columns.length], new String[columns.length]);
        Arrays.fill(row.numbers, Double.NaN);
        Arrays.fill(row.texts, "");
        for (int c = 0; c < columns.length; c++) {
            if (table.schema().column(columns[c]).kind() == Column.Kind.TEXT) {
                String text = cursor.text(columns[c]);
                row.texts[c] = text == null ? "" : text;
            } else if (Double.isFinite(cursor.number(columns[c]))) {
                row.numbers[c] = cursor.number(columns[c]);
            }
        }
        return row;
    }
}
