package org.ldnet.engine.data;

/** The range and the weighted mean and variance of a column. */
final class Spread {
    /** A column that varies less than this share of its size is constant but for rounding. */
    private static final double ROUNDING = 1e-13;

    private double min = Double.POSITIVE_INFINITY;
    private double max = Double.NEGATIVE_INFINITY;
    private double weight;
    private double mean;
    private double squares;

    void addAll(double[] values) {
        for (double value : values) {
            if (!Double.isNaN(value)) {
                add(value, value, 1);
            }
        }
    }

    /** Adds a signal up to a horizon, weighted by time, with a total weight of one. */
    void add(Signal signal, double horizon) {
        double left = 0;
        for (int knot = 0; knot <= signal.times().length; knot++) {
            double right = knot < signal.times().length ? Math.min(signal.times()[knot], horizon) : horizon;
            if (right > left) {
                add(signal.at(left), signal.at(signal.hold() ? left : right), (right - left) / horizon);
                left = right;
            }
        }
        add(signal.at(horizon), signal.at(horizon), horizon > 0 ? 0 : 1);
    }

    /** Adds values spread evenly from one end to the other. */
    private void add(double from, double to, double share) {
        min = Math.min(min, Math.min(from, to));
        max = Math.max(max, Math.max(from, to));
        if (share > 0) {
            double middle = 0.5 * (from + to);
            double step = middle - mean;
            weight += share;
            mean += step * share / weight;
            squares += share * (step * (middle - mean) + (to - from) * (to - from) / 12);
        }
    }

    Scale scale(Normalization.Method method) {
        if (weight == 0) {
            return new Scale(0, 1);
        }
        boolean range = method == Normalization.Method.MIN_MAX;
        double center = range ? 0.5 * (min + max) : mean;
        double width = range ? 0.5 * (max - min) : 3 * Math.sqrt(squares / weight);
        // A constant column maps to zero. It has no range, so its magnitude serves as the width.
        return new Scale(center, width > ROUNDING * Math.abs(center) ? width : Math.max(1, Math.abs(center)));
    }
}
