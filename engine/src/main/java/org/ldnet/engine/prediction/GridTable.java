package org.ldnet.engine.prediction;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.BitSet;
import java.util.List;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;

/**
 * A grid's rows: sample by sample, then time by time, then point by point with the last axis fastest.
 *
 * @param points the values along each axis
 * @param used which of their combinations have a row, by number; at least one
 */
record GridTable(Schema schema, List<Clock> clocks, double[][] points, BitSet used) implements Table {
    private static final MathContext DIGITS = new MathContext(15);

    /** One sample's times. */
    record Clock(String id, double start, double step, long count) {}

    /** {@code start + index * step} as a person would write it: 0.3, not 0.30000000000000004. */
    static double tidy(double start, double step, long index) {
        if (index == 0) {
            return start;
        }
        double offset = (double) index * step;
        BigDecimal size =
                BigDecimal.valueOf(Math.max(Math.abs(start), Math.abs(offset))).round(DIGITS);
        int decimals = DIGITS.getPrecision() - size.precision() + size.scale();
        return BigDecimal.valueOf(start + offset)
                .setScale(decimals, RoundingMode.HALF_EVEN)
                .doubleValue();
    }

    /** One coordinate of the combination with this number. */
    static double coordinate(double[][] points, int point, int axis) {
        int index = point;
        for (int later = points.length - 1; later > axis; later--) {
            index /= points[later].length;
        }
        return points[axis][index % points[axis].length];
    }

    @Override
    public Cursor open() {
        // Steady runs have no time, and then this is the sample's column or -1.
        int timeColumn = schema.size() - points.length - 1;
        return new ComputedCursor(schema) {
            private int clock;
            private long step = -1;
            private int point = used.length() - 1;
            private double time;

            @Override
            boolean advance() {
                point = used.nextSetBit(point + 1);
                if (point >= 0) {
                    return clock < clocks.size();
                }
                point = used.nextSetBit(0);
                if (clock < clocks.size() && ++step == clocks.get(clock).count()) {
                    clock++;
                    step = 0;
                }
                if (clock == clocks.size()) {
                    return false;
                }
                time = tidy(clocks.get(clock).start(), clocks.get(clock).step(), step);
                return true;
            }

            @Override
            String label(int column) {
                return clocks.get(clock).id();
            }

            @Override
            public double number(int column) {
                if (column == timeColumn) {
                    return time;
                }
                return coordinate(points, point, column - timeColumn - 1);
            }
        };
    }
}
