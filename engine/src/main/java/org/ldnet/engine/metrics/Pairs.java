package org.ldnet.engine.metrics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.ldnet.engine.data.Cells;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.Limits;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.Text;

/** The rows of a table that have a truth and a prediction, by sample, in the layout and order that {@link Sums} needs. */
final class Pairs {
    private static final int ROWS_PER_CHECK = 1 << 12;
    private static final int ROW_OVERHEAD = 24;

    final Map<String, List<double[]>> bySample = new TreeMap<>(Text.NAME_ORDER);
    final List<String> warnings = new ArrayList<>();

    Pairs(Table table, Scoring scoring) {
        Schema schema = table.schema();
        int sampleColumn = scoring.sampleColumn(schema);
        int timeColumn = scoring.timeColumn(schema);
        int[] columns = scoring.valueColumns(schema);
        int[] bounds = scoring.boundColumns(schema);
        int outputs = scoring.outputs.size();
        Map<String, List<double[]>> found = new HashMap<>();
        long kept = 0;
        long unplaced = 0;
        long unpredicted = 0;
        try (Cursor cursor = table.open()) {
            while (cursor.next()) {
                String sample = Cells.sample(cursor, sampleColumn);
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
                if (measured && placed && sample != null) {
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
        if (unplaced > 0) {
            warnings.add("Left out " + Text.count(unplaced, "row") + " without a sample, a time or a coordinate.");
        }
        if (unpredicted > 0) {
            warnings.add("Left out " + Text.count(unpredicted, "true value") + " without a prediction.");
        }
    }
}
