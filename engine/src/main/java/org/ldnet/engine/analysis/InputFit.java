package org.ldnet.engine.analysis;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.MathArrays;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.numerics.kernel.Kernels;
import org.ldnet.engine.numerics.kernel.Workers;

/**
 * Fits a design to one sample's readings by least squares within its ranges, from several starts. The steps are
 * Levenberg and Marquardt's, with the exact gradient; the curvature comes from differences. The best fit is then
 * repeated on readings less their sensors' expected offsets.
 */
public final class InputFit {
    private static final int STARTS = 4;
    private static final int MOST_STEPS = 60;
    private static final int MOST_REFITS = 3;
    private static final double DIFFERENCE = 1e-6;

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
        Point point = start;
        double damping = 1e-4;
        for (int step = 0; step < MOST_STEPS; step++) {
            double[][] seeds = new double[scales.length][];
            for (int o = 0; o < seeds.length; o++) {
                double weight = 1 / (scales[o] * scales[o]);
                seeds[o] = Arrays.stream(point.errors()[o])
                        .map(error -> Double.isNaN(error) ? 0 : weight * error)
                        .toArray();
            }
            double[] downhill = point.run().gradient(rows, seeds);
            RealMatrix curvature = gram(jacobian(point), 0, scales.length * rows.length);
            Point tried = evaluate(move(point.run().design(), downhill, curvature, damping));
            while (tried.cost() > point.cost() && damping < 1e3) {
                damping *= 10;
                tried = evaluate(move(point.run().design(), downhill, curvature, damping));
            }
            damping = Math.max(1e-12, damping / 30);
            // One unit of chi-square is the cost over the number of rows.
            boolean settled = !(point.cost() - tried.cost() > 1e-3 * point.cost() / rows.length)
                    || MathArrays.distanceInf(tried.run().design(), point.run().design()) < 1e-8;
            point = tried.cost() < point.cost() ? tried : point;
            if (settled) {
                break;
            }
        }
        return point;
    }

    /** A value at the end of its range that is pushed outwards stays there. */
    private static double[] move(double[] design, double[] downhill, RealMatrix curvature, double damping) {
        int[] free = IntStream.range(0, design.length)
                .filter(i -> downhill[i] > 0 ? design[i] < 1 : design[i] > 0)
                .toArray();
        double[] moved = design.clone();
        if (free.length > 0 && curvature.getTrace() > 0) {
            RealMatrix damped = curvature
                    .getSubMatrix(free, free)
                    .scalarMultiply(design.length / curvature.getTrace())
                    .add(MatrixUtils.createRealIdentityMatrix(free.length).scalarMultiply(damping));
            RealVector step = new QRDecomposition(damped)
                    .getSolver()
                    .solve(new ArrayRealVector(Query.gather(downhill, free))
                            .mapMultiply(design.length / curvature.getTrace()));
            for (int f = 0; f < free.length; f++) {
                moved[free[f]] = Math.max(0, Math.min(1, design[free[f]] + step.getEntry(f)));
            }
        }
        return moved;
    }
}
