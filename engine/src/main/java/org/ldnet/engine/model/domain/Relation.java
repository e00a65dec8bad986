package org.ldnet.engine.model.domain;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * A polynomial of the scaled inputs, and the band in which training kept it.
 *
 * @param terms each is the product of the inputs with these numbers; the others were fitted to cancel the first
 * @param weights one for each term
 * @param low negative infinity if it is bounded only above
 * @param margin how far beyond the band a value still counts as covered
 */
public record Relation(int[][] terms, double[] weights, double low, double high, double margin) {
    /** {@link Coverage#MARGIN} of a scaled input, which runs from -1 to 1. */
    static final double MARGIN = 2 * Coverage.MARGIN;

    /** A relation that rules out less of the box than this is not worth keeping. */
    private static final double LEAST_EXCLUDED = 0.02;

    /** The widest band in which one input counts as a function of others: a quarter of its range. */
    private static final double TIGHT = 0.5;

    /** The numbers of the inputs that it ties, rising. */
    public List<Integer> inputs() {
        return Arrays.stream(terms)
                .flatMapToInt(Arrays::stream)
                .distinct()
                .sorted()
                .boxed()
                .toList();
    }

    double at(double[] scaled) {
        double sum = 0;
        for (int term = 0; term < terms.length; term++) {
            sum += weights[term] * product(terms[term], scaled);
        }
        return sum;
    }

    double[] gradient(double[] scaled) {
        double[] gradient = new double[scaled.length];
        for (int term = 0; term < terms.length; term++) {
            int[] factors = terms[term];
            for (int by = 0; by < factors.length; by++) {
                double rest = weights[term];
                for (int other = 0; other < factors.length; other++) {
                    rest *= other == by ? 1 : scaled[factors[other]];
                }
                gradient[factors[by]] += rest;
            }
        }
        return gradient;
    }

    boolean covers(double[] scaled) {
        double value = at(scaled);
        return value >= low - margin && value <= high + margin;
    }

    /** With a band that holds these values too. */
    Relation holding(DoubleSummaryStatistics values) {
        return new Relation(
                terms,
                weights,
                Math.min(low, values.getMin() - Regression.EXACT),
                Math.max(high, values.getMax() + Regression.EXACT),
                margin);
    }

    /** The share of some scaled points that it does not cover. */
    double excluded(List<double[]> points) {
        return (double) points.stream().filter(point -> !covers(point)).count() / points.size();
    }

    boolean cuts(List<double[]> box) {
        return excluded(box) >= LEAST_EXCLUDED;
    }

    /** Whether it makes one input a function of the others. */
    boolean determines() {
        return terms[0].length == 1 && high - low <= TIGHT;
    }

    static double product(int[] factors, double[] scaled) {
        double product = 1;
        for (int factor : factors) {
            product *= scaled[factor];
        }
        return product;
    }
}
