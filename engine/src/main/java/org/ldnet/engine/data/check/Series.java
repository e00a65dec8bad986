package org.ldnet.engine.data.check;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The values of one sensor or input in one sample, in order of time, without the missing ones. */
final class Series {
    private static final int NEARBY = 5;

    final String sample;
    final double[] times;
    final double[] values;

    /** Whether these are all cells of a sample whose points do not recur, so that none follows from the one before. */
    final boolean scattered;

    private final IntFunction<double[]> points;

    Series(String sample, double[] times, double[] values, double[] point) {
        this(sample, times, values, false, cell -> point);
    }

    Series(String sample, double[] times, double[] values, boolean scattered, IntFunction<double[]> points) {
        this.sample = sample;
        this.times = times;
        this.values = values;
        this.scattered = scattered;
        this.points = points;
    }

    int size() {
        return values.length;
    }

    double[] point(int cell) {
        return points.apply(cell);
    }

    /** A sensor's point, as a key. */
    List<Double> place() {
        return Arrays.stream(point(0)).boxed().toList();
    }

    Series without(IntPredicate dropped) {
        int[] kept = IntStream.range(0, size()).filter(dropped.negate()).toArray();
        if (kept.length == size()) {
            return this;
        }
        IntFunction<double[]> all = points;
        return new Series(
                sample,
                Arrays.stream(kept).mapToDouble(cell -> times[cell]).toArray(),
                Arrays.stream(kept).mapToDouble(cell -> values[cell]).toArray(),
                scattered,
                scattered ? cell -> all.apply(kept[cell]) : all);
    }

    /** The value at exactly this time; NaN if there is none. */
    double at(double time) {
        int cell = Arrays.binarySearch(times, time);
        return cell < 0 ? Double.NaN : values[cell];
    }

    /** The first cell at or after a time; the size if there is none. */
    int cellFrom(double time) {
        int cell = Arrays.binarySearch(times, time);
        return cell < 0 ? -cell - 1 : cell;
    }

    /** The difference between the greatest and least value of some cells; zero for none. */
    double range(int from, int to) {
        DoubleSummaryStatistics cells =
                Arrays.stream(values, Math.min(from, to), to).summaryStatistics();
        return Math.max(0, cells.getMax() - cells.getMin());
    }

    /** The change into a cell from the one before; zero beyond the ends. */
    double step(int cell) {
        return cell > 0 && cell < size() ? values[cell] - values[cell - 1] : 0;
    }

    /** How far a cell that has two neighbours lies above both (positive) or below both (negative); else zero. */
    double excursion(int cell) {
        double up = step(cell);
        double down = -step(cell + 1);
        return up * down <= 0 ? 0 : Math.copySign(Math.min(Math.abs(up), Math.abs(down)), up);
    }

    /** A large step near some cells, but not into or out of them. A second spike nearby does not raise it. */
    double roughness(int from, int to) {
        double[] steps =
                nearby(from, to).mapToDouble(i -> Math.abs(step(i))).sorted().toArray();
        return steps.length == 0 ? 0 : steps[Math.max(steps.length - 3, steps.length / 2)];
    }

    /** Whether far more time than usual passes before or after some cells. */
    boolean bordersGap(int from, int to) {
        double[] usual = nearby(from, to)
                .mapToDouble(i -> times[i] - times[i - 1])
                .sorted()
                .toArray();
        double before = from > 0 ? times[from] - times[from - 1] : 0;
        double after = to < size() ? times[to] - times[to - 1] : 0;
        return usual.length > 0 && Math.max(before, after) > 5 * usual[usual.length / 2];
    }

    private IntStream nearby(int from, int to) {
        return IntStream.concat(IntStream.range(from - NEARBY, from), IntStream.rangeClosed(to + 1, to + NEARBY))
                .filter(i -> i > 0 && i < size());
    }

    static double distance(double[] one, double[] other) {
        double sum = 0;
        for (int axis = 0; axis < one.length; axis++) {
            sum += (one[axis] - other[axis]) * (one[axis] - other[axis]);
        }
        return Math.sqrt(sum);
    }
}
