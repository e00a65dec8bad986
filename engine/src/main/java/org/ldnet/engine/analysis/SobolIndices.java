package org.ldnet.engine.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.ldnet.engine.numerics.kernel.Kernels;
import org.ldnet.engine.numerics.kernel.Workers;

/**
 * Sobol's indices of one function, by the estimators of Saltelli and Jansen. A polynomial fit, whose indices are exact,
 * is their control variate, so a smooth function needs few runs and a rough one still gets the right answer.
 *
 * @param indices the first-order index of each input, then the total ones; NaN if the function is constant
 * @param errors their standard errors, over randomly shifted copies of a Sobol sequence
 */
public record SobolIndices(double[] indices, double[] errors) {
    private static final int COPIES = 8;
    private static final int FIRST_POINTS = 8;
    private static final int MOST_POINTS = 2048;
    private static final double GOOD_ENOUGH = 0.003;

    /**
     * @param known the function at the polynomials' points
     * @param mostRuns about how often it may be called
     */
    static SobolIndices of(
            ToDoubleFunction<double[]> function,
            int inputs,
            PolynomialChaos chaos,
            double[] known,
            double mostRuns,
            Workers workers) {
        double[][] coefficients = chaos.fit(
                Arrays.stream(known).mapToObj(value -> new double[] {value}).toArray(double[][]::new));
        double[] factors = column(coefficients);
        double[] exact = column(chaos.variances(coefficients));
        ToDoubleFunction<double[]> polynomial = point -> Kernels.dot(factors, chaos.basis(point));
        RandomGenerator random = new MersenneTwister(1);
        double[][] shifts = new double[COPIES][];
        Arrays.setAll(
                shifts,
                c -> DoubleStream.generate(random::nextDouble)
                        .limit(2L * inputs)
                        .toArray());
        SobolSequenceGenerator sequence = new SobolSequenceGenerator(2 * inputs);
        double[][] sums = new double[COPIES][exact.length];
        int done = 0;
        while (true) {
            List<double[]> points = Stream.generate(sequence::nextVector)
                    .limit(Math.max(done, FIRST_POINTS))
                    .toList();
            double[][] gained = new double[COPIES * points.size()][];
            workers.run(gained.length, (task, worker) -> {
                double[] pair = MathArrays.ebeAdd(points.get(task / COPIES), shifts[task % COPIES]);
                Arrays.setAll(pair, i -> pair[i] % 1);
                gained[task] =
                        MathArrays.ebeSubtract(terms(function, pair, factors[0]), terms(polynomial, pair, factors[0]));
            });
            for (int task = 0; task < gained.length; task++) {
                Kernels.add(sums[task % COPIES], 1, gained[task], exact.length);
            }
            done += points.size();
            SobolIndices found = summarize(exact, sums, done, factors[0]);
            if (!(StatUtils.max(found.errors) > GOOD_ENOUGH)
                    || done >= MOST_POINTS
                    || 2.0 * done * COPIES * (inputs + 2) > mostRuns) {
                return found;
            }
        }
    }

    private static double[] column(double[][] rows) {
        return Arrays.stream(rows).mapToDouble(row -> row[0]).toArray();
    }

    /** One pair of points' estimates of the variances, laid out as in {@link PolynomialChaos#variances}. */
    private static double[] terms(ToDoubleFunction<double[]> function, double[] pair, double mean) {
        int inputs = pair.length / 2;
        double first = function.applyAsDouble(Arrays.copyOf(pair, inputs));
        double second = function.applyAsDouble(Arrays.copyOfRange(pair, inputs, pair.length));
        double[] terms = new double[1 + 2 * inputs];
        terms[0] = 0.5 * (first - second) * (first - second);
        for (int i = 0; i < inputs; i++) {
            double[] mixed = Arrays.copyOf(pair, inputs);
            mixed[i] = pair[inputs + i];
            double change = function.applyAsDouble(mixed) - first;
            terms[1 + i] = inputs == 1 ? terms[0] : (second - mean) * change;
            terms[1 + inputs + i] = 0.5 * change * change;
        }
        return terms;
    }

    private static SobolIndices summarize(double[] exact, double[][] sums, int points, double mean) {
        double variance =
                exact[0] + Arrays.stream(sums).mapToDouble(sum -> sum[0]).sum() / (COPIES * points);
        double[] indices = new double[exact.length - 1];
        double[] errors = new double[indices.length];
        for (int i = 0; i < indices.length; i++) {
            int part = i + 1;
            double index = (exact[part]
                            + Arrays.stream(sums).mapToDouble(sum -> sum[part]).sum() / (COPIES * points))
                    / variance;
            double[] copies = Arrays.stream(sums)
                    .mapToDouble(sum -> (sum[part] - index * sum[0]) / points / variance)
                    .toArray();
            boolean varies = variance > 1e-22 * mean * mean;
            indices[i] = varies ? Math.max(0, Math.min(1, index)) : Double.NaN;
            errors[i] = varies ? Math.sqrt(StatUtils.variance(copies) / COPIES) : Double.NaN;
        }
        return new SobolIndices(indices, errors);
    }
}
