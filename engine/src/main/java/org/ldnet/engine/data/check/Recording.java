package org.ldnet.engine.data.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.data.reading.Frames;

/**
 * One sample as it was read, on the table's clock and not yet cut into windows.
 *
 * @param end the last time of its rows
 * @param frames its observations, sorted; none for a query
 */
public record Recording(String id, List<Signal> inputs, double end, Frames frames) {
    double[] times() {
        return IntStream.range(0, frames.frames()).mapToDouble(frames::time).toArray();
    }

    int rows(int frame) {
        return frames.rowsBefore(frame + 1) - frames.rowsBefore(frame);
    }

    /** For each output, a series per point; or a single one if few points recur. */
    List<List<Series>> series(int axes, int outputs) {
        int rows = frames.rowsBefore(frames.frames());
        List<double[]> points = new ArrayList<>();
        int[] sensors = sensors(axes, rows, points);
        boolean scattered = sensors.length < rows;
        double[] clock = times();
        int[] filled = new int[scattered ? 1 : points.size()];
        IntStream.range(0, rows).forEach(row -> filled[scattered ? 0 : sensors[row]]++);
        double[][] times = Arrays.stream(filled).mapToObj(double[]::new).toArray(double[][]::new);
        double[][][] values = new double[outputs][filled.length][];
        for (double[][] output : values) {
            Arrays.setAll(output, sensor -> new double[filled[sensor]]);
        }
        Arrays.fill(filled, 0);
        for (int frame = 0; frame < clock.length; frame++) {
            for (int row = frames.rowsBefore(frame); row < frames.rowsBefore(frame + 1); row++) {
                int sensor = scattered ? 0 : sensors[row];
                times[sensor][filled[sensor]] = clock[frame];
                for (int output = 0; output < outputs; output++) {
                    values[output][sensor][filled[sensor]] = frames.value(row, axes + output);
                }
                filled[sensor]++;
            }
        }
        Arrays.setAll(times, sensor -> Arrays.equals(times[sensor], clock) ? clock : times[sensor]);
        return Arrays.stream(values)
                .map(output -> IntStream.range(0, times.length)
                        .mapToObj(sensor -> scattered
                                ? new Series(id, times[0], output[0], true, row -> point(row, axes))
                                : new Series(id, times[sensor], output[sensor], points.get(sensor)))
                        .map(series -> series.without(cell -> Double.isNaN(series.values[cell])))
                        .toList())
                .toList();
    }

    /** The number of each row's point, which is added to the points. None if the points are too many to be sensors. */
    private int[] sensors(int axes, int rows, List<double[]> points) {
        int[] sensors = new int[rows];
        int fullest = IntStream.range(0, frames.frames()).map(this::rows).max().orElse(0);
        long most = Math.min(rows / 2, 1000 + 4L * fullest);
        Map<double[], Integer> numbers = new TreeMap<>(Arrays::compare);
        for (int frame = 0; frame < frames.frames(); frame++) {
            int back = frame == 0 ? 0 : rows(frame - 1);
            for (int row = frames.rowsBefore(frame); row < frames.rowsBefore(frame + 1); row++) {
                double[] point = point(row, axes);
                // Most frames have the points of the one before, in the same order.
                if (back > 0 && Arrays.equals(point, points.get(sensors[row - back]))) {
                    sensors[row] = sensors[row - back];
                    continue;
                }
                sensors[row] = numbers.computeIfAbsent(point, key -> points.size());
                if (sensors[row] == points.size()) {
                    points.add(point);
                }
                if (points.size() > most) {
                    return new int[0];
                }
            }
        }
        return sensors;
    }

    private double[] point(int row, int axes) {
        double[] point = new double[axes];
        for (int axis = 0; axis < axes; axis++) {
            point[axis] = frames.value(row, axis);
        }
        return point;
    }
}
