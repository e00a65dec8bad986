package org.ldnet.engine.selection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ldnet.engine.data.Sample;

/**
 * Ways to sort observations into cells of place and of time, for the mean field.
 *
 * @param <T> what gives a number its cell
 */
record MeanFieldBins<T>(int count, T cell) {
    private static final int MOST_POINTS = 200_000;
    private static final int MOST_PER_AXIS = 32;
    private static final int CLOCK_BINS = 32;
    private static final int CYCLE_BINS = 24;
    private static final int ROWS_PER_CELL = 8;
    private static final double DAY = 86_400;
    private static final double YEAR = 365.2425 * DAY;

    /** The cell of one of a sample's frames. */
    interface OfFrame {
        int of(Sample sample, int frame);
    }

    /** The cell of a point. */
    interface OfPoint {
        int of(double[] point);
    }

    /** A grid over the points and, unless they are scattered, each point by itself. */
    static List<MeanFieldBins<OfPoint>> ofPlace(List<Sample> samples) {
        int axes = samples.get(0).coordinates().length;
        long rows = samples.stream().mapToLong(Sample::rows).sum();
        int perAxis = (int) Math.max(
                2, Math.min(MOST_PER_AXIS, Math.pow((double) rows / CLOCK_BINS / ROWS_PER_CELL, 1.0 / axes)));
        List<DoubleSummaryStatistics> ranges = IntStream.range(0, axes)
                .mapToObj(axis -> samples.stream()
                        .flatMapToDouble(sample -> Arrays.stream(sample.coordinates()[axis]))
                        .summaryStatistics())
                .toList();
        MeanFieldBins<OfPoint> grid =
                new MeanFieldBins<>((int) Math.min(Integer.MAX_VALUE, Math.pow(perAxis, axes)), point -> {
                    int cell = 0;
                    for (int axis = 0; axis < axes; axis++) {
                        DoubleSummaryStatistics range = ranges.get(axis);
                        cell = cell * perAxis
                                + bin((point[axis] - range.getMin()) / (range.getMax() - range.getMin()), perAxis);
                    }
                    return cell;
                });
        Map<double[], Integer> points = new TreeMap<>(Arrays::compare);
        for (Sample sample : samples) {
            for (int row = 0; row < sample.rows() && points.size() <= MOST_POINTS; row++) {
                points.putIfAbsent(point(sample, row), points.size());
            }
        }
        return axes == 0 || points.size() > MOST_POINTS
                ? List.of(grid)
                : List.of(grid, new MeanFieldBins<>(points.size(), point -> Objects.requireNonNull(points.get(point))));
    }

    /** All times together, each time of the samples' clocks, stretches of those clocks, and for dates the time of year and of day. */
    static List<MeanFieldBins<OfFrame>> ofTime(List<Sample> samples, boolean dates) {
        double[] times = samples.stream()
                .flatMapToDouble(sample -> Arrays.stream(sample.times()))
                .sorted()
                .distinct()
                .toArray();
        List<MeanFieldBins<OfFrame>> all = new ArrayList<>();
        all.add(new MeanFieldBins<>(1, (sample, frame) -> 0));
        all.add(new MeanFieldBins<>(
                times.length, (sample, frame) -> Arrays.binarySearch(times, sample.times()[frame])));
        all.add(new MeanFieldBins<>(
                CLOCK_BINS, (sample, frame) -> bin(sample.times()[frame] / times[times.length - 1], CLOCK_BINS)));
        for (double period : dates ? List.of(YEAR, DAY) : List.<Double>of()) {
            all.add(new MeanFieldBins<>(CYCLE_BINS, (sample, frame) -> {
                double cycles = (sample.origin() + sample.times()[frame]) / period;
                return bin(cycles - Math.floor(cycles), CYCLE_BINS);
            }));
        }
        return all;
    }

    static double[] point(Sample sample, int row) {
        double[] point = new double[sample.coordinates().length];
        Arrays.setAll(point, axis -> sample.coordinates()[axis][row]);
        return point;
    }

    /** A share of NaN, from a range of no width, falls in the first bin. */
    private static int bin(double share, int count) {
        return Math.min(count - 1, (int) (share * count));
    }
}
