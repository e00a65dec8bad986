package org.ldnet.engine.data;

import java.util.Arrays;

/**
 * One input over time. Before its first knot and after its last it keeps the nearest value.
 *
 * @param times the knots: at least one, strictly rising
 * @param values a finite value per knot
 * @param hold whether a value lasts until the next knot; otherwise a straight line joins them
 */
@Api
public record Signal(double[] times, double[] values, boolean hold) {

    /** A parameter that does not change. */
    public static Signal constant(double value) {
        return new Signal(new double[] {0}, new double[] {value}, false);
    }

    public boolean isConstant() {
        return Arrays.stream(values).allMatch(value -> value == values[0]);
    }

    /** The value at a time. */
    public double at(double time) {
        return valueAfter(knotBefore(time), time);
    }

    /** The exact mean over an interval of positive length, so that a pulse shorter than the interval still counts. */
    public double mean(double from, double to) {
        double mean = 0;
        double left = from;
        for (int knot = knotBefore(from); left < to; knot++) {
            double right = knot + 1 < times.length ? Math.min(to, times[knot + 1]) : to;
            mean += (right - left) / (to - from) * valueAfter(knot, 0.5 * (left + right));
            left = right;
        }
        return mean;
    }

    /** The last knot at or before the time; -1 if there is none. */
    private int knotBefore(double time) {
        if (time >= times[times.length - 1]) {
            return times.length - 1;
        }
        // Most signals are evenly spaced.
        int guess = (int) ((time - times[0]) / (times[times.length - 1] - times[0]) * (times.length - 1) + 1e-6);
        if (guess >= 0 && guess < times.length - 1 && times[guess] <= time && time < times[guess + 1]) {
            return guess;
        }
        int found = Arrays.binarySearch(times, time);
        return found >= 0 ? found : -found - 2;
    }

    private double valueAfter(int knot, double time) {
        if (knot < 0) {
            return values[0];
        }
        if (hold || knot == times.length - 1) {
            return values[knot];
        }
        double share = (time - times[knot]) / (times[knot + 1] - times[knot]);
        return values[knot] + share * (values[knot + 1] - values[knot]);
    }
}
