package org.ldnet.engine.analysis.monitor;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Cells;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.SampleRows;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.TimeColumn;

/** Keeps a bounded number of each time's points. A hash of the coordinates picks them, so they are the same in every run. */
public final class WatchedPoints {
    public static final int MOST_POINTS = 600;

    private record Frame(@Nullable String sample, double time) {}

    private final Table table;
    private final Schema schema;
    private final int[] columns;
    private final int sample;
    private final int axes;

    private WatchedPoints(Table table, Encoding encoding) {
        Roles roles = encoding.roles();
        this.table = table;
        schema = roles.bind(table.schema());
        columns = SampleRows.columns(schema, encoding, true);
        sample = roles.sample() == null ? -1 : schema.find(roles.sample());
        axes = roles.space().size();
    }

    /** Empty if no time has too many points. */
    public static Optional<Table> of(Table table, Encoding encoding) {
        WatchedPoints points = new WatchedPoints(table, encoding);
        return points.isCrowded() ? Optional.of(points.thinned()) : Optional.empty();
    }

    private boolean isCrowded() {
        Map<Frame, Set<Long>> points = new HashMap<>();
        try (Cursor row = table.open()) {
            while (axes > 0 && row.next()) {
                Set<Long> own = points.computeIfAbsent(frame(row), key -> new HashSet<>());
                if (own.add(hash(row)) && own.size() > MOST_POINTS) {
                    return true;
                }
            }
        }
        return false;
    }

    /** In one pass, since a solver's files are slow to read. */
    private Table thinned() {
        Map<Frame, NavigableMap<Long, List<Consumer<MemoryTable.Builder>>>> frames = new LinkedHashMap<>();
        Frame frame = null;
        NavigableMap<Long, List<Consumer<MemoryTable.Builder>>> lowest = new TreeMap<>();
        try (Cursor row = table.open()) {
            while (row.next()) {
                Frame own = frame(row);
                if (!own.equals(frame)) {
                    frame = own;
                    lowest = frames.computeIfAbsent(own, key -> new TreeMap<>());
                }
                long hash = hash(row);
                if (lowest.size() < MOST_POINTS || hash <= lowest.lastKey()) {
                    lowest.computeIfAbsent(hash, key -> new ArrayList<>(1)).add(copy(row));
                    if (lowest.size() > MOST_POINTS) {
                        lowest.pollLastEntry();
                    }
                }
            }
        }
        MemoryTable.Builder kept = MemoryTable.builder(table.schema());
        frames.values().forEach(points -> points.values().forEach(rows -> rows.forEach(row -> row.accept(kept))));
        return kept.build();
    }

    /** What adds the row to a table later. */
    private Consumer<MemoryTable.Builder> copy(Cursor row) {
        double[] numbers = new double[schema.size()];
        @Nullable String[] texts = new String[schema.size()];
        for (int c = 0; c < numbers.length; c++) {
            if (isText(c)) {
                texts[c] = row.text(c);
            } else {
                numbers[c] = row.number(c);
            }
        }
        return kept -> {
            for (int c = 0; c < numbers.length; c++) {
                if (isText(c)) {
                    kept.add(texts[c]);
                } else {
                    kept.add(numbers[c]);
                }
            }
        };
    }

    private boolean isText(int column) {
        return schema.column(column).kind() == Column.Kind.TEXT;
    }

    private Frame frame(Cursor row) {
        return new Frame(Cells.sample(row, sample), TimeColumn.read(row, schema, columns[0]));
    }

    /** In single precision, since a solver's file and a table made from it may differ beyond that. */
    private long hash(Cursor row) {
        long hash = 0;
        for (int axis = 1; axis <= axes; axis++) {
            hash = (hash ^ Float.floatToIntBits((float) Cells.number(row, schema, columns[axis]) + 0f))
                    * 0x9E3779B97F4A7C15L;
            hash = (hash ^ (hash >>> 32)) * 0xBF58476D1CE4E5B9L + 1;
        }
        return hash;
    }
}
