package org.ldnet.engine.model;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.math3.util.MathArrays;
import org.ldnet.engine.data.Signal;

/**
 * For the engine's own use: how far one output strayed from its prediction on held-out data. An error is measured in
 * units of a local scale, the root of the usual squared error at that predicted value plus the members' variance. An
 * interval is a quantile of those ratios times the scale.
 *
 * @param predictions rising values of the prediction
 * @param squares the mean squared error near each of them, above zero
 * @param quantiles of the ratios, at equally spaced levels from 0 to 1
 */
public record IntervalCalibration(double[] predictions, double[] squares, double[] quantiles) {
    public static final double MAX_LEVEL = 0.99;

    private static final int BINS = 8;
    private static final int LEAST_PER_BIN = 50;
    private static final int LEVELS = 200;

    public IntervalCalibration {
        boolean valid = predictions.length > 0
                && predictions.length == squares.length
                && quantiles.length > 1
                && Arrays.stream(predictions).allMatch(Double::isFinite)
                && Arrays.stream(squares).allMatch(square -> square > 0 && Double.isFinite(square))
                && Arrays.stream(quantiles).allMatch(ratio -> ratio >= 0 && Double.isFinite(ratio))
                && MathArrays.checkOrder(predictions, MathArrays.OrderDirection.INCREASING, false, false);
        if (!valid) {
            throw new IllegalArgumentException("its intervals are damaged");
        }
    }

    /** From at least one held-out row, each as its prediction, the members' variance and the error. */
    public static IntervalCalibration of(List<double[]> heldOut) {
        List<double[]> rows = heldOut.stream().sorted(Arrays::compare).toList();
        int bins = Math.max(1, Math.min(BINS, rows.size() / LEAST_PER_BIN));
        // A wall that is predicted exactly must not give its neighbours a scale of zero.
        double least = 1e-280
                + 1e-12
                        * rows.stream()
                                .mapToDouble(row -> row[2] * row[2])
                                .average()
                                .orElse(0);
        // Bins with one prediction, such as the value of a wall, become one knot.
        Map<Double, Double> knots = new TreeMap<>();
        for (int bin = 0; bin < bins; bin++) {
            List<double[]> near =
                    rows.subList((int) ((long) bin * rows.size() / bins), (int) ((bin + 1L) * rows.size() / bins));
            knots.merge(
                    near.get(near.size() / 2)[0] + 0.0,
                    Math.max(
                            least,
                            near.stream().mapToDouble(row -> row[2] * row[2]).sum() / near.size()),
                    Math::max);
        }
        double[] predictions =
                knots.keySet().stream().mapToDouble(Double::doubleValue).toArray();
        double[] squares =
                knots.values().stream().mapToDouble(Double::doubleValue).toArray();
        IntervalCalibration unit = new IntervalCalibration(predictions, squares, new double[] {1, 1});
        double[] ratios = rows.stream()
                .mapToDouble(row -> Math.abs(row[2]) / unit.halfWidth(0, row[0], row[1]))
                .sorted()
                .toArray();
        double[] quantiles = new double[LEVELS + 1];
        // The rank that gives a new, like observation at least this chance of falling below.
        Arrays.setAll(
                quantiles, level -> ratios[(int) Math.min(ratios.length - 1, (ratios.length + 1L) * level / LEVELS)]);
        return new IntervalCalibration(predictions, squares, quantiles);
    }

    /** The quantile of the ratios at a level. */
    public double ratio(double level) {
        double position = level * (quantiles.length - 1);
        int below = (int) position;
        return quantiles[below] + (position - below) * (quantiles[below + 1] - quantiles[below]);
    }

    double halfWidth(double level, double prediction, double variance) {
        return ratio(level) * Math.sqrt(new Signal(predictions, squares, false).at(prediction) + variance);
    }
}
