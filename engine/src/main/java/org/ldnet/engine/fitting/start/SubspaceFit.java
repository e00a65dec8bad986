package org.ldnet.engine.fitting.start;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.MathArrays;
import org.ldnet.engine.numerics.linalg.Modes;

/**
 * Subspace identification. The next few outputs are regressed on the last few outputs and inputs, with the coming inputs
 * as further regressors. The leading singular directions of what the past explains are the states.
 */
final class SubspaceFit {
    /** The past and the future each hold about this many output values, in at least a few steps. */
    private static final int VALUES = 24;

    private static final int LEAST_STEPS = 8;
    private static final int ROWS_PER_REGRESSOR = 4;
    private static final int MOST_REGRESSORS = 320;
    private static final int MOST_ROWS = 8000;

    private final List<StepSeries> runs;
    private final int horizon;
    private final int past;
    private final int regressors;
    private final LeastSquares regression;
    private final Modes directions;

    private SubspaceFit(List<StepSeries> runs, int horizon, List<double[]> rows) {
        this.runs = runs;
        this.horizon = horizon;
        int future = horizon * runs.get(0).outputs()[0].length;
        regressors = rows.get(0).length - future;
        past = (regressors + future) / 2;
        regression = new LeastSquares(rows, regressors);
        RealMatrix byPast = byPast();
        directions =
                Modes.ofGram(byPast.multiply(regression.partialCovariance(past)).multiply(byPast.transpose()));
    }

    /** With the longest horizon that the data can support; empty if it has too few unbroken stretches for any. */
    static Optional<SubspaceFit> of(List<StepSeries> runs) {
        int outputs = runs.get(0).outputs()[0].length;
        int perStep = outputs + 2 * runs.get(0).inputs()[0].length;
        int longest = Math.max(1, Math.min(Math.max(LEAST_STEPS, VALUES / outputs), MOST_REGRESSORS / perStep));
        for (int horizon = longest; horizon > 0; horizon = 2 * horizon / 3) {
            List<double[]> rows = rows(runs, horizon);
            if (rows.size() >= ROWS_PER_REGRESSOR * horizon * perStep) {
                return Optional.of(new SubspaceFit(runs, horizon, rows));
            }
        }
        return Optional.empty();
    }

    private static List<double[]> rows(List<StepSeries> runs, int horizon) {
        int stride = 1 + runs.stream().mapToInt(StepSeries::steps).sum() / MOST_ROWS;
        return runs.stream()
                .flatMap(run -> IntStream.iterate(0, step -> step < run.steps(), step -> step + stride)
                        .filter(step -> run.covers(step, 2 * horizon))
                        .mapToObj(step -> MathArrays.concatenate(
                                stretch(run, step, horizon), stretch(run, step + horizon, horizon))))
                .toList();
    }

    /** The inputs of some steps, then their outputs. */
    private static double[] stretch(StepSeries run, int from, int count) {
        return MathArrays.concatenate(
                MathArrays.concatenate(Arrays.copyOfRange(run.inputs(), from, from + count)),
                MathArrays.concatenate(Arrays.copyOfRange(run.outputs(), from, from + count)));
    }

    /** How much of the future each state explains, as a share of the first's deviation; falling. */
    double[] singularValues() {
        return MathArrays.scale(1 / directions.values()[0], directions.values());
    }

    int mostStates() {
        return directions.values().length;
    }

    /** The stable dynamics of the leading states. */
    LinearDynamics dynamics(int order) {
        RealMatrix basis = new Array2DRowRealMatrix(Arrays.copyOf(directions.vectors(), order));
        RealMatrix fromPast = basis.multiply(byPast());
        double[] pastMeans = Arrays.copyOf(regression.means(), past);
        List<double[][]> states = new ArrayList<>();
        List<double[]> transitions = new ArrayList<>();
        for (StepSeries run : runs) {
            double[][] own = new double[run.steps() + 1][];
            boolean fromEarlier = false;
            for (int step = 0; step < own.length; step++) {
                boolean known = run.covers(step - horizon, horizon);
                own[step] = known
                        ? fromPast.operate(MathArrays.ebeSubtract(stretch(run, step - horizon, horizon), pastMeans))
                        : fromFuture(run, step, basis);
                if (known && fromEarlier) {
                    transitions.add(MathArrays.concatenate(own[step - 1], run.inputs()[step - 1], own[step]));
                }
                fromEarlier = known;
            }
            states.add(own);
        }
        int inputs = runs.get(0).inputs()[0].length;
        LeastSquares step = new LeastSquares(transitions, order + inputs);
        RealMatrix forced = new Array2DRowRealMatrix(order, inputs + 1);
        for (int j = 0; j <= inputs; j++) {
            forced.setColumn(j, j < inputs ? step.factors().getColumn(order + j) : step.constants());
        }
        return new LinearDynamics(
                Poles.stabilized(step.factors().getSubMatrix(0, order - 1, 0, order - 1)), forced, states);
    }

    /** Where the past is missing, as at a run's start, the state is what the coming inputs leave unexplained. */
    private double[] fromFuture(StepSeries run, int step, RealMatrix basis) {
        if (!run.covers(step, horizon)) {
            return DoubleStream.generate(() -> Double.NaN)
                    .limit(basis.getRowDimension())
                    .toArray();
        }
        double[] means = regression.means();
        double[] future =
                MathArrays.ebeSubtract(stretch(run, step, horizon), Arrays.copyOfRange(means, past, means.length));
        double[] inputsAlone = new double[regressors];
        System.arraycopy(future, 0, inputsAlone, past, regressors - past);
        double[] outputs = Arrays.copyOfRange(future, regressors - past, future.length);
        return basis.operate(
                MathArrays.ebeSubtract(outputs, regression.factors().operate(inputsAlone)));
    }

    private RealMatrix byPast() {
        return regression.factors().getSubMatrix(0, regression.factors().getRowDimension() - 1, 0, past - 1);
    }
}
