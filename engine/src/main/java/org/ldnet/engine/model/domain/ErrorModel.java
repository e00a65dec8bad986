package org.ldnet.engine.model.domain;

import java.util.Arrays;
import org.apache.commons.math3.util.MathArrays;

/**
 * How a model errs in one output: white noise, a fast and a slow disturbance that each decay exponentially in time and
 * with distance, and a mean daily cycle. An error is the truth minus the prediction, in the user's units.
 *
 * @param white the variance that is new at each reading
 * @param variances of the two disturbances
 * @param times in which each falls to 1/e
 * @param reach the distance over which they fall to 1/e, in scaled coordinates
 * @param cycle the factors of the cosine and sine of the time of day, and then of twice that
 */
public record ErrorModel(double white, double[] variances, double[] times, double reach, double[] cycle) {
    public static final int DISTURBANCES = 2;
    public static final int HARMONIC_TERMS = 4;
    /** The length of {@link #toArray}. */
    public static final int SIZE = 2 + 2 * DISTURBANCES + HARMONIC_TERMS;

    static final double DAY = 86_400;

    public ErrorModel {
        boolean valid = white > 0
                && reach > 0
                && Arrays.stream(variances).allMatch(variance -> variance >= 0)
                && Arrays.stream(times).allMatch(time -> time > 0);
        if (!valid) {
            throw new IllegalArgumentException("its noise levels are damaged");
        }
    }

    /** For a model whose errors were not measured: noise of 0.2% of the output's range, and disturbances of 0.5% each. */
    public static ErrorModel assumed(Domain.Column output, double dt) {
        double range = output.max() > output.min() ? output.max() - output.min() : output.width();
        double disturbance = Math.pow(0.005 * range, 2);
        return new ErrorModel(
                Math.pow(0.002 * range, 2),
                new double[] {disturbance, disturbance},
                new double[] {20 * dt, 500 * dt},
                2,
                new double[HARMONIC_TERMS]);
    }

    public static ErrorModel fromArray(double[] all) {
        return new ErrorModel(
                all[0],
                Arrays.copyOfRange(all, 1, 3),
                Arrays.copyOfRange(all, 3, 5),
                all[5],
                Arrays.copyOfRange(all, 6, SIZE));
    }

    public double[] toArray() {
        return MathArrays.concatenate(new double[] {white}, variances, times, new double[] {reach}, cycle);
    }

    /** The variance of both disturbances together. */
    public double persistent() {
        return variances[0] + variances[1];
    }

    /** Of the disturbances at two times and places. */
    public double covariance(double lag, double distance) {
        return Math.exp(-distance / reach)
                * (variances[0] * Math.exp(-lag / times[0]) + variances[1] * Math.exp(-lag / times[1]));
    }

    public boolean hasCycle() {
        return Arrays.stream(cycle).anyMatch(factor -> factor != 0);
    }

    public ErrorModel withCycle(double[] other) {
        return new ErrorModel(white, variances, times, reach, other);
    }

    /** The mean error at a date, given in seconds. */
    public double dailyCycle(double time) {
        return hasCycle() ? MathArrays.linearCombination(cycle, harmonics(time)) : 0;
    }

    static double[] harmonics(double time) {
        double angle = 2 * Math.PI * (time % DAY) / DAY;
        return new double[] {Math.cos(angle), Math.sin(angle), Math.cos(2 * angle), Math.sin(2 * angle)};
    }
}
