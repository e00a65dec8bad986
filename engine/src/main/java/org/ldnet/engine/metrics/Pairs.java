package org.ldnet.engine.metrics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.ldnet.engine.data.Cells;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.Limits;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.data.check.PlaceholderValues;

/** The rows of a table that have a truth and a prediction, by sample, in the layout and order that {@link Sums} needs. */
final class Pairs {
    /** The sample of the rows whose sample column is blank. */
    static final String NO_SAMPLE = "(none)";

    private static final int ROWS_PER_CHECK = 1 << 12;
    private static final int ROW_OVERHEAD = 24;

    final Map<String, List<double[]>> bySample = new TreeMap<>(Text.NAME_ORDER);
    final List<String> warnings = new ArrayList<>();

    /** By the column of true values, those that were left out. */
    final Map<Integer, Set<Double>> placeholders = new HashMap<>();

    Pairs(Table table, Scoring scoring) {
        Schema schema = table.schema();
        int sampleColumn = scoring.sampleColumn(schema);
        int timeColumn = scoring.timeColumn(schema);
        int[] columns = scoring.valueColumns(schema);
        int[] bounds = scoring.boundColumns(schema);
        int outputs = scoring.outputs.size();
        warnings.addAll(scoring.rivalWarnings(schema));
        Map<String, List<double[]>> found = new HashMap<>();
        long kept = 0;
        long unplaced = 0;
        long unpredicted = 0;
        try (Cursor cursor = table.open()) {
            while (cursor.next()) {
                String sample = Objects.requireNonNullElse(Cells.sample(cursor, sampleColumn), NO_SAMPLE);
                double[] row = new double[1 + columns.length + bounds.length];
                row[0] = timeColumn < 0 ? 0 : Cells.number(cursor, schema, timeColumn);
                boolean placed = !Double.isNaN(row[0]);
                for (int c = 0; c < columns.length; c++) {
                    row[1 + c] = Cells.number(cursor, schema, columns[c]);
                    placed &= c < 2 * outputs || !Double.isNaN(row[1 + c]);
                }
                for (int c = 0; c < bounds.length; c++) {
                    row[1 + columns.length + c] = Cells.number(cursor, schema, bounds[c]);
                }
                boolean measured = false;
                for (int k = 1; k <= outputs; k++) {
                    measured |= !Double.isNaN(row[k]);
                    unpredicted += !Double.isNaN(row[k]) && Double.isNaN(row[k + outputs]) ? 1 : 0;
                }
                if (measured && placed) {
                    found.computeIfAbsent(sample, key -> new ArrayList<>()).add(row);
                    if (++kept % ROWS_PER_CHECK == 0) {
                        Limits.check(table.name(), kept, kept * (ROW_OVERHEAD + (long) Double.BYTES * row.length));
                    }
                } else if (measured) {
                    unplaced++;
                }
            }
        }
        found.values().forEach(rows -> rows.sort(Arrays::compare));
        bySample.putAll(found);
        for (int k = 0; k < outputs && !scoring.keepsSuspects; k++) {
            dropPlaceholders(1 + k, columns[k], scoring.outputs.get(k));
        }
        List<double[]> nameless = found.getOrDefault(NO_SAMPLE, List.of());
        if (!nameless.isEmpty()) {
            warnings.add("The sample column '%s' is blank in %s, which count as one sample."
                    .formatted(scoring.sample, Text.count(nameless.size(), "row")));
        }
        if (unplaced > 0) {
            warnings.add("Left out " + Text.count(unplaced, "row") + " without a time or a coordinate.");
        }
        if (unpredicted > 0) {
            warnings.add("Left out " + Text.count(unpredicted, "true value") + " without a prediction.");
        }
    }

    private void dropPlaceholders(int truth, int column, String output) {
        Set<Double> codes = PlaceholderValues.among(bySample.values().stream()
                .flatMap(List::stream)
                .mapToDouble(row -> row[truth])
                .filter(value -> !Double.isNaN(value))
                .toArray());
        if (codes.isEmpty()) {
            return;
        }
        placeholders.put(column, codes);
        Map<Double, Long> counts = new TreeMap<>();
        for (List<double[]> rows : bySample.values()) {
            for (double[] row : rows) {
                if (codes.contains(row[truth])) {
                    counts.merge(row[truth], 1L, Long::sum);
                    row[truth] = Double.NaN;
                }
            }
            rows.sort(Arrays::compare);
        }
        counts.forEach((code, count) ->
                warnings.add("Left out %s of '%s' with the placeholder %s. If this is real, keep suspect values (--%s)."
                        .formatted(
                                Text.count(count, "true value"),
                                Text.brief(output),
                                Text.number(code),
                                Roles.KEEP_SUSPECT_KEY)));
    }
}
