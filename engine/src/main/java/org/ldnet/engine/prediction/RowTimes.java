package org.ldnet.engine.prediction;

import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Cells;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.TimeColumn;

/** The distinct times of each sample of a table, which is read when they are first asked for. */
final class RowTimes {
    private final @Nullable Table table;
    private final Roles roles;
    private @Nullable Map<String, NavigableSet<Double>> bySample;

    RowTimes(@Nullable Table table, Roles roles) {
        this.table = table;
        this.roles = roles;
    }

    /** A table without a sample column serves every sample, and one without times has none. */
    NavigableSet<Double> of(String id) {
        Map<String, NavigableSet<Double>> all = bySample();
        return all.getOrDefault(all.containsKey("") ? "" : id, new TreeSet<>());
    }

    /** Those that the table names, or the only one of a model without samples. */
    Set<String> samples() {
        return roles.sample() != null && bySample().containsKey("")
                ? Set.of()
                : bySample().keySet();
    }

    private Map<String, NavigableSet<Double>> bySample() {
        if (table == null || TimeColumn.find(table.schema(), roles) < 0) {
            return Map.of();
        }
        if (bySample == null) {
            bySample = read(
                    table,
                    roles.sample() == null ? -1 : roles.bind(table.schema()).find(roles.sample()));
        }
        return bySample;
    }

    private Map<String, NavigableSet<Double>> read(Table rows, int sample) {
        Schema schema = rows.schema();
        int column = TimeColumn.find(schema, roles);
        Map<String, NavigableSet<Double>> read = new HashMap<>();
        try (Cursor cursor = rows.open()) {
            while (cursor.next()) {
                String id = Cells.sample(cursor, sample);
                double time = TimeColumn.read(cursor, schema, column);
                if (id != null && !Double.isNaN(time)) {
                    read.computeIfAbsent(id, key -> new TreeSet<>()).add(time + 0.0);
                }
            }
        }
        return read;
    }
}
