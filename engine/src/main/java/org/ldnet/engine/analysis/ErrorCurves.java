package org.ldnet.engine.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;
import org.apache.commons.math3.stat.StatUtils;
import org.ldnet.engine.numerics.kernel.Workers;

/**
 * The errors to expect with each number of sensors. There is a column for each output's field, and then one for any quantity.
 *
 * @param byCase {@code [case of unknown inputs][column][number of sensors]}
 */
record ErrorCurves(double[][][] byCase) {
    /** Up to here each number of sensors is tried, and beyond it each that is half as large again. */
    private static final int ALL_COUNTS = 6;

    static ErrorCurves of(TwinExperiment twin, List<Trial> trials, int sensors, Workers workers) {
        int[] counts = IntStream.concat(
                        IntStream.iterate(0, n -> n < sensors, n -> n < ALL_COUNTS ? n + 1 : n + n / 2),
                        IntStream.of(sensors))
                .toArray();
        double[][][] squares = new double[trials.size()][][];
        workers.run(squares.length, (t, worker) -> squares[t] = twin.run(trials.get(t), t, counts));
        int cases = trials.get(trials.size() - 1).group() + 1;
        double[][][] byCase = new double[cases][][];
        Arrays.setAll(byCase, group -> {
            List<double[][]> own = IntStream.range(0, squares.length)
                    .filter(t -> trials.get(t).group() == group)
                    .mapToObj(t -> squares[t])
                    .toList();
            return IntStream.range(0, squares[0][0].length)
                    .mapToObj(column -> curve(counts, rootMeans(own, column)))
                    .toArray(double[][]::new);
        });
        return new ErrorCurves(byCase);
    }

    /** For each count, over some trials. */
    private static double[] rootMeans(List<double[][]> squares, int column) {
        return IntStream.range(0, squares.get(0).length)
                .mapToDouble(count -> Math.sqrt(
                        squares.stream().mapToDouble(own -> own[count][column]).sum() / squares.size()))
                .toArray();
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
