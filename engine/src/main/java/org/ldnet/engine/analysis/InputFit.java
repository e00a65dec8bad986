package org.ldnet.engine.analysis;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.fitting.leastsquares.ValueAndJacobianFunction;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.math3.util.Pair;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.numerics.kernel.Kernels;
import org.ldnet.engine.numerics.kernel.Workers;

/**
 * Fits a design to one sample's readings by least squares within its ranges, by Levenberg-Marquardt from several
 * starts. The best fit is then repeated on readings less their sensors' expected offsets.
 */
public final class InputFit {
    private static final int STARTS = 4;
    private static final int MOST_STEPS = 60;
    private static final int MOST_REFITS = 3;
    private static final double DIFFERENCE = 1e-6;
    private static final double LEAST_DAMPING = 1e-8;

    /**
     * A design with its errors.
     *
     * @param errors reading minus offset and prediction, as {@code [output][row]}; NaN where nothing was read
     * @param cost the sum of their squares, each in units of its output's scale
     */
    public record Point(DesignRun run, double[][] errors, double cost) {}

    private final Experiment experiment;
    private final int[] rows;
    private final double[] scales;

    /** As {@code [output][row]}, less any offsets. */
    private final double[][] readings;

    private InputFit(Experiment experiment, double[] scales, double[][] readings) {
        this.experiment = experiment;
        this.scales = scales;
        this.readings = readings;
        rows = experiment.query().allRows();
    }

    /** Finds the estimate and its bounds. Several outputs are weighed by how well each could be fitted. */
    public static InputEstimate estimate(Experiment experiment, double level, Workers workers) {
        Model model = experiment.model();
        double[] ranges = IntStream.range(0, experiment.query().outputs().length)
                .mapToDouble(o -> model.outputMax(o) > model.outputMin(o) ? model.outputMax(o) - model.outputMin(o) : 1)
                .toArray();
        InputFit fit = new InputFit(experiment, ranges, experiment.query().outputs());
        List<Point> ends = fit.search(workers);
        if (ranges.length > 1) {
            double[] scales = ranges.clone();
            for (int o = 0; o < scales.length; o++) {
                double square = Arrays.stream(ends.get(0).errors()[o])
                        .filter(error -> !Double.isNaN(error))
                        .map(error -> error * error)
                        .average()
                        .orElse(0);
                scales[o] = Math.sqrt(square + Math.pow(1e-3 * ranges[o], 2));
            }
            fit = new InputFit(experiment, scales, fit.readings);
            ends = fit.search(workers);
        }
        return fit.withOffsets(ends, level);
    }

    private InputEstimate withOffsets(List<Point> ends, double level) {
        Point best = ends.get(0);
        Sensors sensors = Sensors.of(experiment, best.errors());
        for (int refit = 0; ; refit++) {
            ReadingErrors errors = new ReadingErrors(experiment, sensors, best.errors(), jacobian(best), scales, level);
            double[] design = best.run().design();
            InputPosterior posterior = new InputPosterior(errors);
            double[] offsets = posterior.offsets(design, level);
            double[][] corrected = Arrays.stream(readings).map(double[]::clone).toArray(double[][]::new);
            for (int s = 0; s < offsets.length; s++) {
                offsets[s] *= errors.usualOffset(sensors.output(s));
                for (int reading : sensors.readings().get(s)) {
                    corrected[sensors.output(s)][reading % rows.length] -= offsets[s];
                }
            }
            InputFit again = new InputFit(experiment, scales, corrected);
            double[] next = refit == MOST_REFITS
                    ? design
                    : again.descend(again.evaluate(design)).run().design();
            if (IntStream.range(0, next.length).allMatch(i -> {
                double[] bounds = posterior.bounds(i, design[i], level);
                return Math.abs(next[i] - design[i]) <= 0.02 * (bounds[1] - bounds[0]);
            })) {
                return new InputEstimate(best, ends, errors, posterior, level).naming(sensors, offsets, errors);
            }
            best = evaluate(next);
        }
    }

    /** Where each start ends, best first. */
    private List<Point> search(Workers workers) {
        List<double[]> designs = experiment.designs(Math.min(32, 8 * experiment.size()));
        double[] costs = new double[designs.size()];
        workers.run(
                costs.length, (d, worker) -> costs[d] = evaluate(designs.get(d)).cost());
        List<Integer> order = IntStream.range(0, costs.length)
                .boxed()
                .sorted(Comparator.comparingDouble(d -> costs[d]))
                .toList();
        Point[] ends = new Point[STARTS];
        workers.run(STARTS, (s, worker) -> ends[s] = descend(evaluate(designs.get(order.get(s)))));
        return Arrays.stream(ends)
                .sorted(Comparator.comparingDouble(Point::cost))
                .toList();
    }

    private Point evaluate(double[] design) {
        DesignRun run = experiment.run(design);
        double[][] errors = run.values(rows);
        double cost = 0;
        for (int o = 0; o < errors.length; o++) {
            errors[o] = MathArrays.ebeSubtract(readings[o], errors[o]);
            for (double error : errors[o]) {
                cost += Double.isNaN(error) ? 0 : error * error / (scales[o] * scales[o]);
            }
        }
        return new Point(run, errors, cost);
    }

    /** The scaled predictions' derivatives by the design: {@code [entry][output * rows + row]}, zero where nothing was read. */
    private double[][] jacobian(Point point) {
        double[][] jacobian = new double[experiment.size()][scales.length * rows.length];
        for (int i = 0; i < jacobian.length; i++) {
            double[] moved = point.run().design().clone();
            moved[i] += DIFFERENCE;
            double[][] errors = evaluate(moved).errors();
            for (int o = 0; o < scales.length; o++) {
                for (int row : rows) {
                    double change = point.errors()[o][row] - errors[o][row];
                    jacobian[i][o * rows.length + row] = Double.isNaN(change) ? 0 : change / (DIFFERENCE * scales[o]);
                }
            }
        }
        return jacobian;
    }

    /** The products of the rows' parts between two columns. */
    static RealMatrix gram(double[][] jacobian, int from, int to) {
        double[][] part = Arrays.stream(jacobian)
                .map(row -> Arrays.copyOfRange(row, from, to))
                .toArray(double[][]::new);
        RealMatrix gram = new Array2DRowRealMatrix(part.length, part.length);
        for (int i = 0; i < part.length; i++) {
            for (int j = 0; j < part.length; j++) {
                gram.setEntry(i, j, Kernels.dot(part[i], part[j]));
            }
        }
        return gram;
    }

    private Point descend(Point start) {
        // One unit of chi-square is the cost over the number of rows.
        RealVector end = new LevenbergMarquardtOptimizer()
                .withCostRelativeTolerance(1e-3 / rows.length)
                .withParameterRelativeTolerance(1e-8)
                .optimize(new LeastSquaresBuilder()
                        .model(new Residuals(start))
                        .lazyEvaluation(true)
                        .start(start.run().design())
                        .target(new double[scales.length * rows.length + experiment.size()])
                        .parameterValidator(design -> design.map(value -> Math.max(0, Math.min(1, value))))
                        .checker((step, before, after) -> step >= MOST_STEPS)
                        .maxIterations(Integer.MAX_VALUE)
                        .maxEvaluations(Integer.MAX_VALUE)
                        .build())
                .getPoint();
        return evaluate(end.toArray());
    }

    /**
     * The scaled predictions less the readings, in the order of {@link #jacobian}, and then a zero for each entry of the
     * design. Those zeros have a slight slope, which keeps a step from running along what the readings do not tell.
     */
    private final class Residuals implements ValueAndJacobianFunction {
        /** The optimiser asks for one design several times. */
        private Point last;

        Residuals(Point start) {
            last = start;
        }

        private Point at(double[] design) {
            if (!Arrays.equals(design, last.run().design())) {
                last = evaluate(design);
            }
            return last;
        }

        @Override
        public RealVector computeValue(double[] design) {
            double[][] errors = at(design).errors();
            double[] values = new double[scales.length * rows.length];
            Arrays.setAll(values, i -> {
                double error = errors[i / rows.length][i % rows.length];
                return Double.isNaN(error) ? 0 : -error / scales[i / rows.length];
            });
            return new ArrayRealVector(Arrays.copyOf(values, values.length + design.length), false);
        }

        /** A value at the end of its range that is pushed outwards gets no slope, so the step is made for the others. */
        @Override
        public RealMatrix computeJacobian(double[] design) {
            double[] values = computeValue(design).toArray();
            double[][] slopes = jacobian(at(design));
            double meanSquare =
                    Arrays.stream(slopes).mapToDouble(StatUtils::sumSq).sum() / design.length;
            RealMatrix all = new Array2DRowRealMatrix(values.length, design.length);
            for (int i = 0; i < design.length; i++) {
                double[] column = Arrays.copyOf(slopes[i], values.length);
                if (design[i] != (Kernels.dot(column, values) < 0 ? 1 : 0)) {
                    column[slopes[i].length + i] = Math.sqrt(LEAST_DAMPING * meanSquare);
                    all.setColumn(i, column);
                }
            }
            return all;
        }

        @Override
        public Pair<RealVector, RealMatrix> value(RealVector design) {
            return Pair.create(computeValue(design.toArray()), computeJacobian(design.toArray()));
        }
    }
}
