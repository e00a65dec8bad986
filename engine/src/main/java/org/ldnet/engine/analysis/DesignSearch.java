package org.ldnet.engine.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.optim.MaxIter;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.PivotSelectionRule;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.numerics.kernel.Workers;

/**
 * Finds the best design under limits, by sequential linear programming with move limits and an exact penalty. A maximum
 * has a kink wherever another row takes over, so each row that may do so enters the linear program with its own gradient.
 */
public final class DesignSearch {
    private static final int STARTS = 4;
    private static final int MOST_STEPS = 120;
    private static final double FIRST_MOVE = 0.25;
    private static final double LEAST_MOVE = 1e-7;
    private static final double[] PENALTIES = {4, 200, 1e4};
    /** The search aims this far inside a limit, in units of the quantity's spread, so that its last step does not cross it. */
    private static final double CLEARANCE = 1e-5;

    private static final double LEAST_GAIN = 1e-6;

    /**
     * A design with what it reaches.
     *
     * @param fields {@code [limit][row]}: the values that each quantity sums up, with any margin
     * @param reached each quantity, the goal first
     */
    public record Point(DesignRun run, double[][] fields, double[] reached) {}

    private final Experiment experiment;
    /** The goal, then the limits. */
    private final List<Limit> limits;

    private final int[][] rows;
    private final int[] needed;

    /** For each quantity, where its rows lie among those that are needed, and where each time begins among its own. */
    private final int[][] places;

    private final int[][] frameStarts;
    private final @Nullable Double level;
    private final double[] scales;
    private final int size;

    /** @param level that of the intervals whose bounds must meet the limits; null if the predictions must */
    public DesignSearch(Experiment experiment, List<Limit> limits, @Nullable Double level) {
        this.experiment = experiment;
        this.limits = limits;
        this.level = level;
        Query query = experiment.query();
        rows = limits.stream().map(limit -> limit.quantity().rows(query)).toArray(int[][]::new);
        needed = Arrays.stream(rows)
                .flatMapToInt(Arrays::stream)
                .sorted()
                .distinct()
                .toArray();
        places = Arrays.stream(rows)
                .map(own -> Arrays.stream(own)
                        .map(row -> Arrays.binarySearch(needed, row))
                        .toArray())
                .toArray(int[][]::new);
        frameStarts = Arrays.stream(rows).map(query::frameStarts).toArray(int[][]::new);
        scales = new double[limits.size()];
        size = experiment.size();
    }

    /** The best design that meets the limits; if none was found, the one that misses them least. */
    public Point search(Workers workers) {
        List<double[]> designs = experiment.designs(Math.min(32, 8 * size));
        double[][] reached = new double[designs.size()][];
        workers.run(
                reached.length,
                (d, worker) -> reached[d] = evaluate(designs.get(d)).reached());
        for (int q = 0; q < scales.length; q++) {
            int own = q;
            double[] values =
                    Arrays.stream(reached).mapToDouble(all -> all[own]).toArray();
            double spread = StatUtils.max(values) - StatUtils.min(values);
            scales[q] = spread > 1e-12 * Math.abs(values[0]) ? spread : Math.max(1, Math.abs(values[0]));
        }
        List<double[]> starts = IntStream.range(0, reached.length)
                .boxed()
                .sorted(Comparator.comparingDouble(d -> merit(reached[d], PENALTIES[0])))
                .limit(STARTS)
                .map(designs::get)
                .toList();
        Point[] ends = new Point[starts.size()];
        workers.run(ends.length, (s, worker) -> ends[s] = descend(evaluate(starts.get(s)), workers.shareAmong(STARTS)));
        return Arrays.stream(ends)
                .min(Comparator.comparing((Point end) -> !isFeasible(end))
                        .thenComparingDouble(end -> merit(end.reached(), isFeasible(end) ? 0 : PENALTIES[2])))
                .orElseThrow();
    }

    public boolean isFeasible(Point point) {
        return IntStream.range(1, limits.size()).allMatch(q -> limits.get(q).holds(point.reached()[q]));
    }

    public Point evaluate(double[] design) {
        DesignRun run = experiment.run(design);
        double[][][] sides = level == null ? new double[][][] {run.values(needed)} : run.intervals(needed, level);
        double[][] fields = new double[limits.size()][];
        double[] reached = new double[limits.size()];
        for (int q = 0; q < reached.length; q++) {
            Quantity quantity = limits.get(q).quantity();
            if (quantity.kind() == Quantity.Kind.INPUT) {
                fields[q] = new double[0];
                reached[q] = experiment.means(design)[quantity.index()];
            } else {
                double[] all =
                        sides[level == null ? 0 : q == 0 ? 1 : 1 + limits.get(q).sign()][quantity.index()];
                fields[q] = rows[q].length == all.length ? all : Query.gather(all, places[q]);
                reached[q] = quantity.of(fields[q]);
            }
        }
        return new Point(run, fields, reached);
    }

    /** Above zero where a limit is missed. */
    private double excess(int q, double value) {
        return limits.get(q).sign() * (value - limits.get(q).value()) / scales[q] + (q == 0 ? 0 : CLEARANCE);
    }

    private double merit(double[] reached, double penalty) {
        return excess(0, reached[0])
                + penalty
                        * IntStream.range(1, reached.length)
                                .mapToDouble(q -> Math.max(0, excess(q, reached[q])))
                                .sum();
    }

    private Point descend(Point start, Workers workers) {
        Point point = descend(start, PENALTIES[0], workers);
        for (int p = 1; p < PENALTIES.length && !isFeasible(point); p++) {
            point = descend(point, PENALTIES[p], workers);
        }
        return point;
    }

    private Point descend(Point start, double penalty, Workers workers) {
        Point point = start;
        double[] moves = new double[size];
        Arrays.fill(moves, FIRST_MOVE);
        double[] last = new double[size];
        // For each quantity, the rows that were its peak at the latest points tried.
        List<List<Integer>> peaks = Stream.<List<Integer>>generate(ArrayList::new)
                .limit(limits.size())
                .toList();
        for (int step = 0; step < MOST_STEPS && StatUtils.max(moves) > LEAST_MOVE; step++) {
            double[] solution = solve(point, moves, penalty, peaks, workers);
            double expected = solution.length == 0 ? Double.NaN : solution[size];
            if (expected < LEAST_GAIN) {
                break;
            }
            Point tried = solution.length == 0 ? point : evaluate(Arrays.copyOf(solution, size));
            remember(tried, peaks);
            double gained = merit(point.reached(), penalty) - merit(tried.reached(), penalty);
            double[] change =
                    MathArrays.ebeSubtract(tried.run().design(), point.run().design());
            for (int i = 0; i < size; i++) {
                // A value that turns back has passed its best; one that presses on may go faster.
                boolean poor = !(gained > 0.1 * expected) || change[i] * last[i] < 0;
                boolean pressing = gained > 0.5 * expected && Math.abs(change[i]) > 0.99 * moves[i];
                moves[i] = Math.min(0.5, moves[i] * (poor ? 0.5 : pressing ? 1.5 : 1));
            }
            if (gained > 0) {
                point = tried;
                last = change;
            }
        }
        return point;
    }

    /** Whether the worst row decides, so that all rows must be good. */
    private boolean isKinked(int q) {
        return limits.get(q).quantity().extreme() == limits.get(q).sign();
    }

    private void remember(Point point, List<List<Integer>> peaks) {
        for (int q = 0; q < limits.size(); q++) {
            if (isKinked(q)) {
                Integer row = limits.get(q).quantity().peak(point.fields()[q]);
                peaks.get(q).remove(row);
                peaks.get(q).add(0, row);
            }
        }
    }

    /** One smooth part of a quantity: its value, and how to get its gradient. */
    private record Part(int quantity, double value, Supplier<double[]> gradient) {}

    private Stream<Part> parts(Point point, int q, List<Integer> peaks) {
        Quantity quantity = limits.get(q).quantity();
        double[] field = point.fields()[q];
        if (quantity.kind() == Quantity.Kind.INPUT) {
            FreeInput variable = experiment.variables().get(quantity.index());
            double width = variable.high() - variable.low();
            return Stream.of(new Part(
                    q, point.reached()[q], () -> MathArrays.scale(width, experiment.meanWeights(quantity.index()))));
        }
        if (quantity.extreme() == 0) {
            return Stream.of(
                    new Part(q, point.reached()[q], () -> point.run().gradientOfMean(quantity.index(), rows[q])));
        }
        Stream<Integer> chosen = Stream.of(quantity.peak(field));
        if (isKinked(q)) {
            int[] starts = frameStarts[q];
            Stream<Integer> framePeaks = IntStream.range(1, starts.length)
                    .mapToObj(f -> starts[f - 1] + quantity.peak(Arrays.copyOfRange(field, starts[f - 1], starts[f])))
                    .sorted(Comparator.comparingDouble(row -> -quantity.extreme() * field[row]))
                    .limit(size + 1);
            chosen = Stream.concat(framePeaks, peaks.stream().limit(2L * size + 2))
                    .distinct();
        }
        return chosen.map(row ->
                new Part(q, field[row], () -> point.run().gradientOfMean(quantity.index(), new int[] {rows[q][row]})));
    }

    /**
     * The next design and then the gain in merit that the linear model expects of it; empty if the solver fails. The
     * unknowns, all from zero up and of order one, are each value's place within its move, and each quantity's excess
     * above the least that it could reach.
     */
    private double[] solve(Point point, double[] moves, double penalty, List<List<Integer>> peaks, Workers workers) {
        List<Part> parts = IntStream.range(0, limits.size())
                .boxed()
                .flatMap(q -> parts(point, q, peaks.get(q)))
                .toList();
        double[][] gradients = new double[parts.size()][];
        workers.run(
                gradients.length,
                (p, worker) -> gradients[p] = parts.get(p).gradient().get());

        double unit = StatUtils.max(moves);
        double[] design = point.run().design();
        double[] lowest = new double[size];
        double[] spans = new double[size];
        List<LinearConstraint> constraints = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            lowest[i] = Math.max(0, design[i] - moves[i]);
            spans[i] = Math.min(1, design[i] + moves[i]) - lowest[i];
            double[] row = new double[size + limits.size()];
            row[i] = 1;
            constraints.add(new LinearConstraint(row, Relationship.LEQ, 1));
        }
        double[][] slopes = new double[parts.size()][size + limits.size()];
        double[] atLowest = new double[parts.size()];
        double[] floors = new double[limits.size()];
        floors[0] = Double.NEGATIVE_INFINITY;
        for (int p = 0; p < parts.size(); p++) {
            int q = parts.get(p).quantity();
            atLowest[p] = excess(q, parts.get(p).value());
            double fall = 0;
            for (int i = 0; i < size; i++) {
                double slope = limits.get(q).sign() * gradients[p][i] / scales[q];
                atLowest[p] += slope * (lowest[i] - design[i]);
                slopes[p][i] = slope * spans[i] / unit;
                fall += Math.min(0, slope * spans[i]);
            }
            slopes[p][size + q] = -1;
            floors[q] = Math.max(floors[q], atLowest[p] + fall);
        }
        for (int p = 0; p < parts.size(); p++) {
            constraints.add(new LinearConstraint(
                    slopes[p], Relationship.LEQ, (floors[parts.get(p).quantity()] - atLowest[p]) / unit));
        }
        double[] costs = new double[size + limits.size()];
        Arrays.fill(costs, size, costs.length, penalty);
        costs[size] = 1;
        double[] best = minimize(costs, constraints);
        if (best.length == 0) {
            return best;
        }
        double[] next = new double[size + 1];
        next[size] = merit(point.reached(), penalty);
        for (int i = 0; i < size; i++) {
            next[i] = Math.max(0, Math.min(1, lowest[i] + best[i] * spans[i]));
        }
        for (int q = 0; q < floors.length; q++) {
            next[size] -= costs[size + q] * (floors[q] + unit * best[size + q]);
        }
        return next;
    }

    private static double[] minimize(double[] costs, List<LinearConstraint> constraints) {
        try {
            return new SimplexSolver(1e-9, 10, 1e-11)
                    .optimize(
                            new MaxIter(5000),
                            new LinearObjectiveFunction(costs, 0),
                            new LinearConstraintSet(constraints),
                            new NonNegativeConstraint(true),
                            PivotSelectionRule.BLAND)
                    .getPoint();
        } catch (MathIllegalStateException degenerate) {
            return new double[0];
        }
    }
}
