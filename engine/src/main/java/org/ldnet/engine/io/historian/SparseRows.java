package org.ldnet.engine.io.historian;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.ldnet.engine.data.reading.DoubleList;
import org.ldnet.engine.data.reading.TimeIndex;

/** Values by sample, time and tag. Tags keep their own clocks, so only the cells that are filled take memory. */
final class SparseRows {
    private static final int BYTES_PER_CELL = 3 * Double.BYTES;
    private static final int BYTES_PER_SAMPLE = 600;

    /** The cells of a row are chained, from the newest to the oldest. */
    private static final class Sample {
        final TimeIndex times = new TimeIndex();
        final DoubleList newest = new DoubleList();
    }

    /** Hears of the cells of a row. */
    interface Visitor {
        void cell(int tag, double value);
    }

    private final Map<String, Sample> samples = new LinkedHashMap<>();
    private final DoubleList tags = new DoubleList();
    private final DoubleList values = new DoubleList();
    private final DoubleList earlier = new DoubleList();
    private long rows;

    /** NaN only makes the row. */
    void add(String sample, double time, int tag, double value) {
        Sample own = samples.computeIfAbsent(sample, key -> new Sample());
        int row = own.times.add(time);
        if (row == own.newest.size()) {
            own.newest.add(-1);
            rows++;
        }
        if (!Double.isNaN(value)) {
            earlier.add(own.newest.get(row));
            own.newest.set(row, (double) values.size());
            tags.add(tag);
            values.add(value);
        }
    }

    long bytes() {
        return BYTES_PER_CELL * values.size()
                + (TimeIndex.BYTES_PER_TIME + Double.BYTES) * rows
                + (long) BYTES_PER_SAMPLE * samples.size();
    }

    /** A pass over the rows: samples as they came, each in order of time. */
    final class Pass {
        private final Iterator<Map.Entry<String, Sample>> rest =
                samples.entrySet().iterator();
        private Map.Entry<String, Sample> current = Map.entry("", new Sample());
        private int[] order = new int[0];
        private int position;

        boolean next() {
            if (++position < order.length) {
                return true;
            }
            if (!rest.hasNext()) {
                return false;
            }
            current = rest.next();
            order = current.getValue().times.order();
            position = 0;
            return true;
        }

        String sample() {
            return current.getKey();
        }

        double time() {
            return current.getValue().times.time(order[position]);
        }

        /** From the cell that was added last to the first. */
        void forEachCell(Visitor visitor) {
            long cell = (long) current.getValue().newest.get(order[position]);
            for (; cell >= 0; cell = (long) earlier.get(cell)) {
                visitor.cell((int) tags.get(cell), values.get(cell));
            }
        }
    }
}
