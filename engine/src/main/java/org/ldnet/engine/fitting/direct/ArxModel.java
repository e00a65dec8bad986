package org.ldnet.engine.fitting.direct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.ldnet.engine.fitting.start.StepSeries;
import org.ldnet.engine.numerics.kernel.Kernels;
import org.ldnet.engine.numerics.linalg.Matrices;

/**
 * Each step's outputs as a regression on the outputs and inputs of the steps before. With many lags it approaches any linear system,
 * whatever the noise. All values are measured from their means. Its state is that of the observer form: block i holds what the past
 * adds to the outputs i steps on.
 */
final class ArxModel {
    private static final int MOST_LAGS = 64;
    private static final int MOST_REGRESSORS = 640;
    private static final int MOST_STATES = 200;
    private static final int MOST_ROWS = 24_000;
    private static final int SLAB = 2048;
    private static final int ROWS_PER_REGRESSOR = 6;
    /** Beside a regressor's unit variance. Successive readings of an input repeat each other. */
    private static final double RIDGE = 1e-12;

    /**
     * An input at the end of a step usually repeats that at the start of the next. Shrinking it by this leaves the effect to the
     * latter, so that a run's first value counts in full.
     */
    private static final double END_SHARE = 0.1;

    private final int outputs;
    private final int inputs;
    private final double[] means;
    /** For each state, its factors of the outputs, of the inputs and of one. */
    private final double[][] factors;

    private ArxModel(int outputs, double[] means, double[][] factors) {
        this.outputs = outputs;
        inputs = means.length - outputs;
        this.means = means;
        this.factors = factors;
    }

    /** With the lags that Akaike's criterion prefers; empty if the runs have too few unbroken stretches. */
    static Optional<ArxModel> fit(List<StepSeries> runs) {
        int outputs = runs.get(0).outputs()[0].length;
        int perLag = outputs + runs.get(0).inputs()[0].length;
        int stride = 1 + runs.stream().mapToInt(StepSeries::steps).sum() / MOST_ROWS;
        int most = Math.min(MOST_LAGS, Math.min(MOST_REGRESSORS / perLag, MOST_STATES / outputs));
        for (int lags = most; lags > 0; lags = 2 * lags / 3) {
            int own = lags;
            List<int[]> rows = runs.stream()
                    .map(run -> IntStream.iterate(own, step -> step < run.steps(), step -> step + stride)
                            .filter(step -> run.covers(step - own, own + 1))
                            .toArray())
                    .toList();
            if (rows.stream().mapToInt(steps -> steps.length).sum() >= ROWS_PER_REGRESSOR * lags * perLag) {
                return Optional.of(regress(runs, rows, lags));
            }
        }
        return Optional.empty();
    }

    private static ArxModel regress(List<StepSeries> runs, List<int[]> rows, int lags) {
        int outputs = runs.get(0).outputs()[0].length;
        int perLag = outputs + runs.get(0).inputs()[0].length;
        double[] means = new double[perLag];
        double[] deviations = new double[perLag];
        for (int j = 0; j < perLag; j++) {
            int own = j;
            double[] values = IntStream.range(0, runs.size())
                    .boxed()
                    .flatMapToDouble(
                            r -> Arrays.stream(rows.get(r)).mapToDouble(step -> value(runs.get(r), step - 1, own)))
                    .toArray();
            means[j] = StatUtils.mean(values);
            double deviation = Math.sqrt(StatUtils.populationVariance(values));
            boolean atEnd = 2 * j >= perLag + outputs;
            deviations[j] = deviation > 1e-9 ? deviation / (atEnd ? END_SHARE : 1) : Double.POSITIVE_INFINITY;
        }
        int count = rows.stream().mapToInt(steps -> steps.length).sum();
        int width = 1 + lags * perLag;
        RealMatrix sums = new Array2DRowRealMatrix(width + outputs, width + outputs);
        List<double[]> slab = new ArrayList<>();
        for (int r = 0, done = 0; r < runs.size(); r++) {
            for (int step : rows.get(r)) {
                slab.add(row(runs.get(r), step, lags, means, deviations));
                if (++done == count || slab.size() == SLAB) {
                    sums = sums.add(Matrices.gram(slab));
                    slab.clear();
                }
            }
        }
        NestedRegression nested = new NestedRegression(count, sums.scalarMultiply(1.0 / count), width, RIDGE);
        int best = IntStream.rangeClosed(1, lags)
                .boxed()
                .min(Comparator.comparingDouble(order -> nested.akaike(1 + order * perLag)))
                .orElseThrow();
        double[][] solution = nested.factors(1 + best * perLag);
        double[][] factors = new double[best * outputs][perLag + 1];
        for (int state = 0; state < factors.length; state++) {
            for (int j = 0; j < perLag; j++) {
                factors[state][j] = solution[state % outputs][1 + state / outputs * perLag + j] / deviations[j];
            }
            factors[state][perLag] = state < outputs ? solution[state][0] : 0;
        }
        return new ArxModel(outputs, means, factors);
    }

    /** One, the scaled values of the steps before, latest first, and the outputs. */
    private static double[] row(StepSeries run, int step, int lags, double[] means, double[] deviations) {
        double[] outputs = run.outputs()[step];
        double[] row = new double[1 + lags * means.length + outputs.length];
        int at = 0;
        row[at++] = 1;
        for (int lag = 1; lag <= lags; lag++) {
            for (int j = 0; j < means.length; j++) {
                row[at++] = (value(run, step - lag, j) - means[j]) / deviations[j];
            }
        }
        for (int o = 0; o < outputs.length; o++) {
            row[at++] = outputs[o] - means[o];
        }
        return row;
    }

    private static double value(StepSeries run, int step, int column) {
        double[] outputs = run.outputs()[step];
        return column < outputs.length ? outputs[column] : atEnds(run.inputs()[step], column - outputs.length);
    }

    /** From a step's readings, which are each input's mean and then its rise: each input at the start, and then at the end. */
    private static double atEnds(double[] readings, int index) {
        int signals = readings.length / 2;
        return index < signals
                ? readings[index] - readings[signals + index]
                : readings[index - signals] + readings[index];
    }

    int states() {
        return factors.length;
    }

    /** The first states are the outputs. */
    int outputs() {
        return outputs;
    }

    double[] outputMeans() {
        return Arrays.copyOf(means, outputs);
    }

    /** How many readings a step has. */
    int inputs() {
        return inputs;
    }

    /** The state after a step, from the readings of its inputs. */
    double[] step(double[] state, double[] given) {
        double[] read = Arrays.copyOf(state, outputs + inputs + 1);
        read[outputs + inputs] = 1;
        for (int j = 0; j < inputs; j++) {
            read[outputs + j] = atEnds(given, j) - means[outputs + j];
        }
        double[] next = Arrays.copyOfRange(state, outputs, state.length + outputs);
        for (int a = 0; a < next.length; a++) {
            next[a] += Kernels.dot(factors[a], read);
        }
        return next;
    }

    /** A row vector times the map from one state to the next. */
    double[] stepBack(double[] row) {
        double[] next = new double[row.length];
        System.arraycopy(row, 0, next, outputs, row.length - outputs);
        for (int a = 0; a < row.length; a++) {
            for (int o = 0; o < outputs; o++) {
                next[o] += row[a] * factors[a][o];
            }
        }
        return next;
    }

    /** The same with every pole multiplied by a share. */
    ArxModel damped(double share) {
        double[][] damped = Arrays.stream(factors).map(double[]::clone).toArray(double[][]::new);
        for (int a = 0; a < damped.length; a++) {
            int lag = 1 + a / outputs;
            for (int o = 0; o < outputs; o++) {
                damped[a][o] *= StrictMath.pow(share, lag);
            }
        }
        return new ArxModel(outputs, means, damped);
    }
}
