package org.ldnet.engine.data.reading;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Signal;

/** Collects one sample's observations in any order, and sorts them by time, then point, then value. */
public final class Frames {
    private final int axes;
    private final int width;
    private final TimeIndex times = new TimeIndex();
    /** Per row: the number of its time, its coordinates, its outputs. */
    private final DoubleList cells = new DoubleList();

    private int[] timeOrder = {};
    private int[] frameStart = {};
    private int[] rowOrder = {};
    private boolean onlyLastRepeats;

    public Frames(int axes, int outputs) {
        this.axes = axes;
        width = 1 + axes + outputs;
    }

    /** Adds a row of coordinates and outputs, and returns the bytes that it takes. */
    public int add(double time, double[] values) {
        int before = times.size();
        cells.add(times.add(time));
        for (double value : values) {
            cells.add(value);
        }
        return Double.BYTES * width + (times.size() - before) * TimeIndex.BYTES_PER_TIME;
    }

    /** Of the rows with one time and point, {@link #sort} will keep the last: the state after an event. */
    public void keepOnlyLastRepeats() {
        onlyLastRepeats = true;
    }

    /** Call once, after the last row. Returns how many rows repeat the time and point of another. */
    public int sort() {
        timeOrder = times.order();
        int rows = (int) (cells.size() / width);
        int[] next = new int[timeOrder.length];
        for (int row = 0; row < rows; row++) {
            next[(int) cell(row, 0)]++;
        }
        frameStart = new int[timeOrder.length + 1];
        for (int frame = 0; frame < timeOrder.length; frame++) {
            frameStart[frame + 1] = frameStart[frame] + next[timeOrder[frame]];
            next[timeOrder[frame]] = frameStart[frame];
        }
        rowOrder = new int[rows];
        for (int row = 0; row < rows; row++) {
            rowOrder[next[(int) cell(row, 0)]++] = row;
        }
        if (onlyLastRepeats) {
            dropEarlierRepeats();
        }
        int repeats = 0;
        for (int frame = 0; frame < timeOrder.length; frame++) {
            sortRows(frameStart[frame], frameStart[frame + 1], width);
            for (int i = frameStart[frame] + 1; i < frameStart[frame + 1]; i++) {
                repeats += compare(rowOrder[i - 1], rowOrder[i], 1 + axes) == 0 ? 1 : 0;
            }
        }
        return repeats;
    }

    private void dropEarlierRepeats() {
        int kept = 0;
        int from = 0;
        for (int frame = 0; frame < timeOrder.length; frame++) {
            int to = frameStart[frame + 1];
            // The sort is stable, so the rows of a point stay in the table's order.
            sortRows(from, to, 1 + axes);
            for (int i = from; i < to; i++) {
                if (i + 1 == to || compare(rowOrder[i], rowOrder[i + 1], 1 + axes) != 0) {
                    rowOrder[kept++] = rowOrder[i];
                }
            }
            frameStart[frame + 1] = kept;
            from = to;
        }
    }

    public int frames() {
        return timeOrder.length;
    }

    public double time(int frame) {
        return times.time(timeOrder[frame]);
    }

    public int rowsBefore(int frame) {
        return frameStart[frame];
    }

    /** A cell of the sorted rows. The columns are the coordinates, then the outputs. */
    public double value(int row, int column) {
        return cell(rowOrder[row], 1 + column);
    }

    /** The frames {@code from} up to {@code to} as a sample whose clock starts at the origin. */
    public Sample sample(String id, double origin, List<Signal> inputs, int from, int to) {
        double[] clock = new double[to - from];
        int[] starts = new int[to - from + 1];
        int count = 0;
        for (int frame = from; frame < to; frame++) {
            double time = Math.max(0, time(frame) - origin);
            // Rounding can merge two times that were a few bits apart.
            if (count == 0 || time > clock[count - 1]) {
                clock[count++] = time;
            }
            starts[count] = frameStart[frame + 1] - frameStart[from];
        }
        double[][] columns = new double[width - 1][starts[count]];
        for (int i = 0; i < starts[count]; i++) {
            for (int c = 1; c < width; c++) {
                columns[c - 1][i] = cell(rowOrder[frameStart[from] + i], c);
            }
        }
        return new Sample(
                id,
                origin,
                inputs,
                Arrays.copyOf(clock, count),
                Arrays.copyOf(starts, count + 1),
                Arrays.copyOf(columns, axes),
                Arrays.copyOfRange(columns, axes, columns.length));
    }

    private void sortRows(int from, int to, int upTo) {
        if (IntStream.range(from + 1, to).allMatch(i -> compare(rowOrder[i - 1], rowOrder[i], upTo) <= 0)) {
            return;
        }
        Integer[] rows = Arrays.stream(rowOrder, from, to).boxed().toArray(Integer[]::new);
        Arrays.sort(rows, (one, other) -> compare(one, other, upTo));
        for (int i = from; i < to; i++) {
            rowOrder[i] = rows[i - from];
        }
    }

    private int compare(int one, int other, int upTo) {
        int order = 0;
        for (int c = 1; c < upTo && order == 0; c++) {
            order = Double.compare(cell(one, c), cell(other, c));
        }
        return order;
    }

    private double cell(int row, int column) {
        return cells.get((long) row * width + column);
    }
}
