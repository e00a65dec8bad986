package org.ldnet.engine.analysis.monitor;

import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Cells;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.ForwardingCursor;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.SampleRows;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.TableView;
import org.ldnet.engine.data.TimeColumn;

/** Keeps a bounded number of each time's points. A hash of the coordinates picks them, so they are the same in every run. */
public final class Thinning {
    public static final int MOST_POINTS = 600;

    private record Frame(@Nullable String sample, double time) {}

    private final Schema schema;
    private final int[] columns;
    private final int sample;
    private final int axes;

    /** For each frame, the lowest hashes. */
    private final Map<Frame, NavigableSet<Long>> kept = new HashMap<>();

    private NavigableSet<Long> hashes = new TreeSet<>();
    private Frame frame = new Frame(null, Double.NaN);

    private Thinning(Table table, Encoding encoding) {
        Roles roles = encoding.roles();
        schema = roles.bind(table.schema());
        columns = SampleRows.columns(schema, encoding, true);
        sample = roles.sample() == null ? -1 : schema.find(roles.sample());
        axes = roles.space().size();
    }

    /** Empty if no time has too many points. */
    public static Optional<Table> of(Table table, Encoding encoding) {
        Thinning thinning = new Thinning(table, encoding);
        boolean thinned = false;
        try (Cursor row = table.open()) {
            while (row.next()) {
                NavigableSet<Long> lowest = thinning.hashes(row);
                long hash = thinning.hash(row);
                if (lowest.size() < MOST_POINTS) {
                    lowest.add(hash);
                } else if (hash > lowest.last()) {
                    thinned = true;
                } else if (lowest.add(hash)) {
                    lowest.pollLast();
                    thinned = true;
                }
            }
        }
        return thinned
                ? Optional.of(MemoryTable.copyOf(new TableView(table.schema(), () -> thinning.filter(table.open()))))
                : Optional.empty();
    }

    private Cursor filter(Cursor all) {
        return new ForwardingCursor(all) {
            @Override
            public boolean next() {
                while (source.next()) {
                    if (hash(source) <= hashes(source).last()) {
                        return true;
                    }
                }
                return false;
            }
        };
    }

    private NavigableSet<Long> hashes(Cursor row) {
        Frame own = new Frame(Cells.sample(row, sample), TimeColumn.read(row, schema, columns[0]));
        if (!own.equals(frame) || kept.isEmpty()) {
            frame = own;
            hashes = kept.computeIfAbsent(own, key -> new TreeSet<>());
        }
        return hashes;
    }

    /** In single precision, since a solver's file and a table made from it may differ beyond that. */
    private long hash(Cursor row) {
        long hash = 0;
        for (int axis = 1; axis <= axes; axis++) {
            hash = (hash ^ Float.floatToIntBits((float) Cells.number(row, schema, columns[axis]) + 0f))
                    * 0x9E3779B97F4A7C15L;
            hash = (hash ^ hash >>> 32) * 0xBF58476D1CE4E5B9L + 1;
        }
        return hash;
    }
}
