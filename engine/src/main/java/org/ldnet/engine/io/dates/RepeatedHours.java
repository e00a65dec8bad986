package org.ldnet.engine.io.dates;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Tells from the order of the rows which of them are from the first pass of an hour that daylight saving repeats. */
final class RepeatedHours {
    enum Pass {
        FIRST,
        SECOND,
        UNKNOWN
    }

    /** Neighbouring rows with one time, as a long table has for its points. */
    private static final class Block {
        final LocalDateTime time;
        final long firstRow;
        long rows = 1;

        Block(LocalDateTime time, long firstRow) {
            this.time = time;
            this.firstRow = firstRow;
        }
    }

    /** The pass from each of these rows on. */
    private final NavigableMap<Long, Pass> passes = new TreeMap<>();

    private final List<Block> repeated = new ArrayList<>();
    private @Nullable Block before;
    private @Nullable Block current;
    private boolean currentRepeats;

    /** Takes the rows in order. */
    void add(long row, LocalDateTime time, ZoneId zone) {
        if (current != null && current.time.equals(time)) {
            current.rows++;
            return;
        }
        endBlock();
        current = new Block(time, row);
        currentRepeats = zone.getRules().getValidOffsets(time).size() > 1;
    }

    /** After the last row. */
    void finish() {
        endBlock();
        settle(null);
    }

    Pass at(long row) {
        Map.Entry<Long, Pass> entry = passes.floorEntry(row);
        return entry == null ? Pass.UNKNOWN : entry.getValue();
    }

    private void endBlock() {
        if (current != null && currentRepeats) {
            repeated.add(current);
        } else {
            settle(current);
            before = current;
        }
    }

    private void settle(@Nullable Block after) {
        if (repeated.isEmpty()) {
            return;
        }
        Block first = repeated.get(0);
        passes.put(first.firstRow, Pass.UNKNOWN);
        Block neighbour = before != null ? before : after;
        if (neighbour != null) {
            boolean rising = before != null ? before.time.isBefore(first.time) : neighbour.time.isAfter(first.time);
            int[] turns = IntStream.range(1, repeated.size())
                    .filter(i -> repeated.get(i).time.isAfter(repeated.get(i - 1).time) != rising)
                    .toArray();
            // Hourly rows do not turn back: their one repeated time has twice the usual rows.
            boolean doubled = repeated.size() == 1 && first.rows == 2 * neighbour.rows;
            if ((after == null || after.time.isAfter(first.time) == rising) && (doubled || turns.length == 1)) {
                long turn = doubled ? first.firstRow + neighbour.rows : repeated.get(turns[0]).firstRow;
                passes.put(first.firstRow, rising ? Pass.FIRST : Pass.SECOND);
                passes.put(turn, rising ? Pass.SECOND : Pass.FIRST);
            }
        }
        repeated.clear();
    }
}
