package org.ldnet.engine.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The errors to expect with each number of sensors. There is a column for each output's field, and then one for any quantity.
 *
 * @param byCase {@code [case of unknown inputs][column][number of sensors]}
 */
record ErrorCurves(double[][][] byCase) {
    /** Up to here each number of sensors is tried, and beyond it each that is half as large again. */
    private static final int ALL_COUNTS = 4;

    static ErrorCurves of(TwinExperiment twin, List<Site> sensors) {
        int[] counts = IntStream.concat(
                        IntStream.iterate(0, n -> n < sensors.size(), n -> n < ALL_COUNTS ? n + 1 : n + n / 2),
                        IntStream.of(sensors.size()))
                .toArray();
        List<double[][]> tried = Arrays.stream(counts)
                .mapToObj(count -> twin.errors(sensors.subList(0, count)))
                .toList();
        double[][][] byCase = new double[tried.get(0).length][tried.get(0)[0].length][];
        for (int c = 0; c < byCase.length; c++) {
            int own = c;
            Arrays.setAll(
                    byCase[c],
                    column -> curve(
                            counts,
                            tried.stream()
                                    .mapToDouble(errors -> errors[own][column])
                                    .toArray()));
        }
        return new ErrorCurves(byCase);
    }

    /** At every count. From one sensor on, isotonic regression evens out the rises that come from the draws. */
    private static double[] curve(int[] counts, double[] errors) {
        double[] falling = errors.clone();
        for (int i = 1; i < errors.length; i++) {
            int at = i;
            falling[i] = IntStream.rangeClosed(1, at)
                    .mapToDouble(from -> IntStream.range(at, errors.length)
                            .mapToDouble(to -> StatUtils.mean(errors, from, to - from + 1))
                            .max()
                            .orElseThrow())
                    .min()
                    .orElseThrow();
        }
        return IntStream.rangeClosed(0, counts[counts.length - 1])
                .asDoubleStream()
                .map(new LinearInterpolator()
                        .interpolate(Arrays.stream(counts).asDoubleStream().toArray(), falling)::value)
                .toArray();
    }

    /** The mean over the cases. */
    double expected(int column, int sensors) {
        return Arrays.stream(byCase).mapToDouble(own -> own[column][sensors]).sum() / byCase.length;
    }
}
