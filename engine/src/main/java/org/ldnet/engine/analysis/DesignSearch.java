package org.ldnet.engine.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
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
import org.ldnet.engine.numerics.kernel.Workers;

/**
 * Finds the best design under limits, by sequential linear programming with move limits and an exact penalty. A maximum
 * has a kink wherever another row takes over, so each row that may do so enters the linear program with its own gradient.
 * The combinations of inputs that training covered are one more limit of that kind, which comes before the others.
 */
final class DesignSearch {
    private static final int STARTS = 4;
    private static final int MOST_STEPS = 120;
    private static final double FIRST_MOVE = 0.25;
    private static final double LEAST_MOVE = 1e-7;
    private static final double[] PENALTIES = {4, 200, 1e4};
    /** Where the limits can be met only beyond training, leaving it costs this many times more than missing them. */
    private static final double COVERAGE_FIRST = 1000;
    /** The search aims this far inside a limit, in units of the quantity's spread, so that its last step does not cross it. */
    private static final double CLEARANCE = 1e-5;

    private static final double LEAST_GAIN = 1e-6;
    /** A limit binds within this share of its quantity's spread. */
    private static final double BINDS = 1e-3;

    /**
     * A design with what it reaches.
     *
     * @param fields {@code [limit][row]}: the values that each quantity sums up, with any margin
     * @param reached each quantity, the goal first; and last, how far it leaves the combinations of training
     */
    record Point(DesignRun run, double[][] fields, double[] reached) {}

    private final Experiment experiment;
    /** The goal, then the limits. */
    private final List<Limit> limits;

    private final int[][] rows;
    /** For each quantity, where each time begins among its rows. */
    private final int[][] frameStarts;

    private final List<SafetyMargin> margins;
    private final List<SafetyMargin.Side> sides;
    private final CoveredDesigns covered;
    private final double tolerance;
    /** The number of the coverage among what a design reaches. */
    private final int coverage;

    private final double[] scales;
    private final int size;

    /** @param tolerance the most that a design may have of {@link CoveredDesigns#excess} */
    DesignSearch(
            Experiment experiment, List<Limit> limits, SafetyMargin margin, CoveredDesigns covered, double tolerance) {
        this.experiment = experiment;
        this.limits = limits;
        this.covered = covered;
        this.tolerance = tolerance;
        Query query = experiment.query();
        rows = limits.stream().map(limit -> limit.quantity().rows(query)).toArray(int[][]::new);
        frameStarts = Arrays.stream(rows).map(query::frameStarts).toArray(int[][]::new);
        margins = IntStream.range(0, limits.size())
                .mapToObj(q -> q == 0 || rows[q].length == 0 ? SafetyMargin.NONE : margin)
                .toList();
        sides = IntStream.range(0, limits.size())
                .mapToObj(q -> margins.get(q).side(experiment.model(), limits.get(q)))
                .toList();
        coverage = limits.size();
        scales = new double[coverage + 1];
        size = experiment.size();
    }

    /** The best design that meets the limits; if none was found, the one that misses them least. */
    Point search(Workers workers) {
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
                .sorted(Comparator.comparingDouble(d -> merit(reached[d], costs(PENALTIES[0], 1))))
                .limit(STARTS)
                .map(designs::get)
                .toList();
        Point[] ends = new Point[starts.size()];
        workers.run(ends.length, (s, worker) -> ends[s] = descend(evaluate(starts.get(s)), workers));
        return Arrays.stream(ends)
                .min(Comparator.comparing((Point end) -> !isCovered(end))
                        .thenComparing(end -> !isFeasible(end))
                        .thenComparingDouble(end -> merit(end.reached(), costs(isFeasible(end) ? 0 : PENALTIES[2], 1))))
                .orElseThrow();
    }

    boolean isCovered(Point point) {
        return point.reached()[coverage] <= tolerance;
    }

    boolean isFeasible(Point point) {
        return isCovered(point)
                && IntStream.range(1, limits.size()).allMatch(q -> limits.get(q).holds(point.reached()[q]));
    }

    /** Whether a limit binds or is missed. */
    boolean isTight(Point point, int limit) {
        return excess(limit, point.reached()[limit]) > -BINDS;
    }

    /** The rows of the query that a quantity's field is of. */
    int[] rows(int quantity) {
        return rows[quantity];
    }

    SafetyMargin.Side side(int limit) {
        return sides.get(limit);
    }

    CoveredDesigns covered() {
        return covered;
    }

    /** The inputs whose combinations in training hold a design back, in words; empty if none do. */
    Optional<String> heldBackBy(Point point) {
        return covered.tiedBeyond(0.9 * tolerance, point.run().design());
    }

    Point evaluate(double[] design) {
        return evaluate(design, sides);
    }

    /** Without margins. */
    Point predict(double[] design) {
        return evaluate(
                design,
                limits.stream()
                        .map(limit -> SafetyMargin.NONE.side(experiment.model(), limit))
                        .toList());
    }

    private Point evaluate(double[] design, List<SafetyMargin.Side> used) {
        DesignRun run = experiment.run(design);
        double[][] fields = new double[limits.size()][];
        double[] reached = new double[scales.length];
        for (int q = 0; q < fields.length; q++) {
            Quantity quantity = limits.get(q).quantity();
            boolean input = quantity.kind() == Quantity.Kind.INPUT;
            fields[q] = input ? new double[0] : used.get(q).of(run, rows[q]);
            reached[q] = input ? experiment.means(design)[quantity.index()] : quantity.of(fields[q]);
        }
        reached[coverage] = covered.excess(design);
        return new Point(run, fields, reached);
    }

    private int sign(int q) {
        return q == coverage ? 1 : limits.get(q).sign();
    }

    /** Above zero where a limit is missed. */
    private double excess(int q, double value) {
        double bound = q == coverage ? tolerance : limits.get(q).value();
        return sign(q) * (value - bound) / scales[q] + (q == 0 ? 0 : CLEARANCE);
    }

    /** The weight of each excess in the merit. */
    private double[] costs(double penalty, double coverageFactor) {
        double[] costs = new double[scales.length];
        Arrays.fill(costs, penalty);
        costs[0] = 1;
        costs[coverage] *= coverageFactor;
        return costs;
    }

    private double merit(double[] reached, double[] costs) {
        return excess(0, reached[0])
                + IntStream.range(1, reached.length)
                        .mapToDouble(q -> costs[q] * Math.max(0, excess(q, reached[q])))
                        .sum();
    }

    private Point descend(Point start, Workers workers) {
        Point point = descend(start, costs(PENALTIES[0], 1), workers);
        for (int p = 1; p < PENALTIES.length && !isFeasible(point); p++) {
            point = descend(point, costs(PENALTIES[p], 1), workers);
        }
        return isCovered(point) ? point : descend(point, costs(PENALTIES[1], COVERAGE_FIRST), workers);
    }

    private Point descend(Point start, double[] costs, Workers workers) {
        Point point = start;
        double[] moves = new double[size];
        Arrays.fill(moves, FIRST_MOVE);
        double[] last = new double[size];
        // For each quantity, the rows that were its peak at the latest points tried.
        List<List<Integer>> peaks = Stream.<List<Integer>>generate(ArrayList::new)
                .limit(limits.size())
                .toList();
        for (int step = 0; step < MOST_STEPS && StatUtils.max(moves) > LEAST_MOVE; step++) {
            double[] solution = solve(point, moves, costs, peaks, workers);
            double expected = solution.length == 0 ? Double.NaN : solution[size];
            if (expected < LEAST_GAIN) {
                break;
            }
            Point tried = solution.length == 0 ? point : evaluate(Arrays.copyOf(solution, size));
            remember(tried, peaks);
            double gained = merit(point.reached(), costs) - merit(tried.reached(), costs);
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
            return Stream.of(new Part(q, point.reached()[q], () -> gradient(point, q, rows[q])));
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
        return chosen.map(row -> new Part(q, field[row], () -> gradient(point, q, rows[q][row])));
    }

    private double[] gradient(Point point, int q, int... chosen) {
        return margins.get(q).gradient(limits.get(q), point.run(), chosen);
    }

    /** The contacts that a step could take beyond the tolerance. Those with the same gradient say nothing new. */
    private Stream<Part> contacts(Point point, double[] moves) {
        double[] design = point.run().design();
        Set<List<Double>> seen = new HashSet<>();
        List<Part> parts = new ArrayList<>();
        for (CoveredDesigns.Contact contact : covered.contacts(design)) {
            double[] gradient = covered.gradient(contact, design);
            double reach = IntStream.range(0, size)
                    .mapToDouble(i -> Math.abs(gradient[i]) * moves[i])
                    .sum();
            if (excess(coverage, contact.value() + reach) > 0 && seen.add(Quantity.key(gradient))) {
                parts.add(new Part(coverage, contact.value(), () -> gradient));
            }
        }
        return parts.stream().limit(4L * size + 8);
    }

    /**
     * The next design and then the gain in merit that the linear model expects of it; empty if the solver fails. The
     * unknowns, all from zero up and of order one, are each value's place within its move, and each quantity's excess
     * above the least that it could reach.
     */
    private double[] solve(Point point, double[] moves, double[] costs, List<List<Integer>> peaks, Workers workers) {
        List<Part> parts = Stream.concat(
                        IntStream.range(0, limits.size()).boxed().flatMap(q -> parts(point, q, peaks.get(q))),
                        contacts(point, moves))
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
            double[] row = new double[size + costs.length];
            row[i] = 1;
            constraints.add(new LinearConstraint(row, Relationship.LEQ, 1));
        }
        double[][] slopes = new double[parts.size()][size + costs.length];
        double[] atLowest = new double[parts.size()];
        double[] floors = new double[costs.length];
        floors[0] = Double.NEGATIVE_INFINITY;
        for (int p = 0; p < parts.size(); p++) {
            int q = parts.get(p).quantity();
            atLowest[p] = excess(q, parts.get(p).value());
            double fall = 0;
            for (int i = 0; i < size; i++) {
                double slope = sign(q) * gradients[p][i] / scales[q];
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
        double[] best = minimize(MathArrays.concatenate(new double[size], costs), constraints);
        if (best.length == 0) {
            return best;
        }
        double[] next = new double[size + 1];
        next[size] = merit(point.reached(), costs);
        for (int i = 0; i < size; i++) {
            next[i] = Math.max(0, Math.min(1, lowest[i] + best[i] * spans[i]));
        }
        for (int q = 0; q < floors.length; q++) {
            next[size] -= costs[q] * (floors[q] + unit * best[size + q]);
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
