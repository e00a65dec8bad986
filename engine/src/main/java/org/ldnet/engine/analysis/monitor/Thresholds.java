package org.ldnet.engine.analysis.monitor;

import org.apache.commons.math3.special.Erf;
import org.ldnet.engine.model.domain.ErrorModel;

/**
 * How far a mean of residuals may stray, so that all tests together pass it once in an interval if nothing is wrong.
 *
 * @param interval the mean time between false alarms of one output
 * @param step the model's time step
 */
record Thresholds(ErrorModel errors, double interval, double step) {
    /** The model's errors are larger in some runs and places than in others, so their tails are Student's, with this many degrees of freedom. */
    private static final double TAILS = 8;

    /** How often a mean that remembers for a length of time gets a new chance to stray far within it. */
    private static final double CHANCES = 4;

    /** No threshold is lower than that of this probability, however often false alarms may come. */
    private static final double LIKELIEST = 0.02;

    /** Below this many standard deviations, nothing need be worked out. */
    private static final double LEAST = 2.3;

    /**
     * Infinite for a level that is clearly within its bound.
     *
     * @param gap the usual time between readings
     * @param sensors each has a test of itself and one of the system, at every scale
     */
    double bound(Level level, int scale, double gap, int sensors) {
        if (level.score() < LEAST) {
            return Double.POSITIVE_INFINITY;
        }
        double look = Math.max(gap, Gauge.length(scale, step) / CHANCES);
        double white = student(normal(look / (2 * interval * sensors * Gauge.SCALES)), level.freedom());
        // The model's errors last, so the scales see the same ones, and all sensors share the size that they have just
        // now.
        double chance = Math.max(gap, errors.times()[0] / CHANCES) / (2 * interval);
        double lasting = student(normal(chance), TAILS) * normal(chance / sensors) / normal(chance);
        return Math.sqrt(white * white * level.white() + lasting * lasting * level.lasting());
    }

    /** What a standard normal variable exceeds, on either side, with a probability. */
    private static double normal(double probability) {
        return Math.sqrt(2) * Erf.erfcInv(Math.max(1e-15, Math.min(probability, LIKELIEST)));
    }

    /** The quantile of Student's distribution that matches a normal one, in Wallace's approximation. */
    private static double student(double normal, double freedom) {
        double z = normal * (8 * freedom + 3) / (8 * freedom + 1);
        return Math.sqrt(freedom * Math.expm1(z * z / freedom));
    }
}
