package org.ldnet.engine.analysis;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.util.FastMath;
import org.ldnet.engine.data.Signal;

/**
 * What one input of a planned run may do. A category is written as its number.
 *
 * @param levels the only values that it takes, rising; none if it takes any
 * @param knots 1 for a constant, and 0 for a signal of any shape
 * @param held whether it moves in steps
 * @param rate its greatest change per unit of time
 * @param rest the value from which a signal starts; NaN for any
 */
record PlannedInput(
        String name,
        double low,
        double high,
        List<Double> levels,
        List<String> categories,
        int knots,
        boolean held,
        double rate,
        double rest) {
    /** A constant is drawn this share of the range beyond each end, and cut to it, so that the ends are met. */
    private static final double OVERSHOOT = 0.15;

    /** A signal has many values with which to meet them. Dwelling there would spend the fit on the corners. */
    private static final double SIGNAL_OVERSHOOT = 0.05;

    /** The shortest usual length of a signal's stretches, in rows. */
    private static final double SHORTEST = 4;

    /** The shares of stretches that jump, and that ramp throughout. Many jumps would cost a model its accuracy between them. */
    private static final double JUMPS = 0.08;

    private static final double RAMPS = 0.8;

    /** The digits of the range that are written. */
    private static final int DIGITS = 5;

    static PlannedInput fixed(String name, double value, List<String> categories) {
        return new PlannedInput(
                name, value, value, List.of(value), categories, 1, false, Double.POSITIVE_INFINITY, Double.NaN);
    }

    boolean varies() {
        return levels.size() != 1;
    }

    boolean isSignal() {
        return knots != 1 && varies();
    }

    /** From 0 at the low end to 1 at the high one. Levels count as evenly spaced. */
    double share(double value) {
        return levels.size() > 1 && levels.contains(value)
                ? levels.indexOf(value) / (levels.size() - 1.0)
                : (value - low) / (high - low);
    }

    double at(double share) {
        return levels.isEmpty()
                ? rounded(low + share * (high - low), places(high - low))
                : levels.get(Math.min(levels.size() - 1, (int) (share * levels.size())));
    }

    /** The decimal places that suit a difference of this size; negative for tens, hundreds and so on. */
    private static int places(double size) {
        return DIGITS - (int) Math.ceil(Math.log10(size));
    }

    private double rounded(double value, int places) {
        if (value <= low || value >= high) {
            return value <= low ? low : high;
        }
        double power = FastMath.pow(10.0, Math.abs(places));
        double round = places >= 0 ? Math.rint(value * power) / power : Math.rint(value / power) * power;
        return Math.max(low, Math.min(high, round + 0.0));
    }

    private double any(RandomGenerator random) {
        double share = random.nextDouble();
        double beyond = isSignal() ? SIGNAL_OVERSHOOT : OVERSHOOT;
        return at(levels.isEmpty() ? (1 + 2 * beyond) * share - beyond : share);
    }

    /** Its values at some times from zero, in a random run. */
    double[] draw(double[] times, RandomGenerator random) {
        double[] values = new double[times.length];
        Arrays.fill(values, any(random));
        if (!isSignal()) {
            return values;
        }
        if (rest >= low && rest <= high) {
            values[0] = levels.isEmpty() ? rounded(rest, places(high - low)) : Math.rint(rest);
        }
        if (knots > 1) {
            throughKnots(values, times, random);
        } else {
            inStretches(values, times, random);
        }
        if (levels.isEmpty()) {
            limit(values, times);
        }
        return values;
    }

    /** Holds each change to the rate, with room for rounding. */
    private void limit(double[] values, double[] times) {
        int places = places(Math.min(high - low, rate * times[1]));
        double rounding = FastMath.pow(10.0, -places);
        for (int row = 1; row < values.length; row++) {
            double most = Math.max(0, rate * (times[row] - times[row - 1]) - rounding);
            double value = Math.max(values[row - 1] - most, Math.min(values[row - 1] + most, values[row]));
            values[row] = value == values[row - 1] ? value : rounded(value, places);
        }
    }

    private void throughKnots(double[] values, double[] times, RandomGenerator random) {
        double spacing = times[times.length - 1] / (held ? knots : knots - 1);
        Signal signal = new Signal(new double[knots], new double[knots], held);
        Arrays.setAll(signal.times(), knot -> knot * spacing);
        Arrays.setAll(signal.values(), knot -> knot == 0 ? values[0] : any(random));
        Arrays.setAll(values, row -> signal.at(times[row]));
    }

    /** Each stretch jumps or ramps to a new value, and then holds it. Their usual length is from a few rows to the whole run. */
    private void inStretches(double[] values, double[] times, RandomGenerator random) {
        int last = times.length - 1;
        double usual = SHORTEST * StrictMath.pow(last / SHORTEST, random.nextDouble());
        // The first stretch may have begun before the run.
        int from = (int) Math.min(last, usual * Math.max(0, 2 * random.nextDouble() - 1));
        Arrays.fill(values, values[0]);
        while (from < last) {
            double target = any(random);
            double change = target - values[from];
            double length = usual * (0.3 + 1.4 * random.nextDouble());
            double ramp =
                    held ? 0 : length * Math.min(1, Math.max(0, (random.nextDouble() - JUMPS) / (1 - JUMPS - RAMPS)));
            double rows = Math.ceil(Math.max(Math.max(1, ramp), Math.abs(change) / (rate * times[1])));
            int to = (int) Math.min(last, from + Math.max(rows, Math.rint(length)));
            for (int row = from + 1; row <= to; row++) {
                values[row] = row - from >= rows ? target : values[from] + change * (row - from) / rows;
            }
            from = to;
        }
    }
}
