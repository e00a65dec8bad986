package org.ldnet.engine.fitting.loss;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.model.ode.Forcing;
import org.ldnet.engine.model.ode.Trajectory;
import org.ldnet.engine.numerics.kernel.Kernels;
import org.ldnet.engine.numerics.kernel.Workers;
import org.ldnet.engine.numerics.linalg.Backend;
import org.ldnet.engine.numerics.linalg.NormalMatrix;
import org.ldnet.engine.numerics.optimizer.SumOfSquares;

/** Computes the loss of batches on all threads, summing in an order that the batch alone fixes. */
public final class Loss {
    /** The most partial sums in one pass. */
    private static final int SUMS = 32;
    /** Rows of J after which a task ends, so that a long sample keeps several threads busy. */
    private static final int PIECE = 512;

    /** The step of the second difference along a direction, as a share of the direction's length. */
    static final double PROBE = 0.1;

    @FunctionalInterface
    private interface Share {
        double compute(Workspace workspace, int item, double[] vector);
    }

    /** Some blocks of one part of a batch. */
    private record Piece(int part, List<Batch.Block> blocks) {}

    private record Solution(double[] weights, List<Forcing> forcings, List<Trajectory> trajectories) {}

    private final Criterion criterion;
    private final Workers workers;
    private final @Nullable Workspace[] workspaces;
    /** The latest solutions, newest last: a step asks for the same ones several times, and so do its checks. */
    private final List<Solution> recent = new ArrayList<>();

    public Loss(Criterion criterion, Workers workers) {
        this.criterion = criterion;
        this.workers = workers;
        workspaces = new Workspace[workers.threads()];
    }

    /** Another loss on the same threads. */
    public Loss with(Criterion other) {
        return new Loss(other, workers);
    }

    /** The error term alone: without a robust threshold, the squared NRMSE. */
    public double error(Batch batch, double[] weights) {
        return value(batch, weights, true);
    }

    /** Whether the error is the only term. */
    public boolean isErrorAlone() {
        return criterion.isErrorAlone();
    }

    /**
     * The error's weighted residuals: {@code [part][output][row]}. An eased direction term adds its pull to them, so that the few
     * short vectors that make most of its gradient are picked often and weighted little.
     */
    public double[][][] residuals(Batch batch, double[] weights) {
        List<Trajectory> paths = solve(batch, weights);
        double[][][] all = new double[paths.size()][][];
        workers.run(
                paths.size(),
                (i, worker) -> all[i] = workspace(worker).errors(weights, paths.get(i), batch.parts.get(i)));
        return all;
    }

    /** All terms, as a function of the weights. */
    public SumOfSquares of(Batch batch) {
        return new SumOfSquares() {
            @Override
            public double value(double[] weights) {
                return Loss.this.value(batch, weights, false);
            }

            @Override
            public double valueAndSlope(double[] weights, double[] slope) {
                return Loss.this.valueAndSlope(batch, weights, slope);
            }

            @Override
            public double linearize(double[] weights, double[] slope, NormalMatrix normal) {
                return Loss.this.linearize(batch, weights, slope, normal);
            }

            @Override
            public void curvature(double[] weights, double[] direction, double[] out) {
                Loss.this.curvature(batch, weights, direction, out);
            }

            @Override
            public double halfGradientAt(double[] weights, double[] other, double[] slope) {
                return pullBack(batch, weights, List.of(other), new double[] {1}, slope);
            }
        };
    }

    /** Lets go of the working memory; the next call makes it again. */
    public void rest() {
        Arrays.fill(workspaces, null);
        recent.clear();
    }

    private double value(Batch batch, double[] weights, boolean errorOnly) {
        List<Trajectory> paths = solve(batch, weights);
        return sum(
                paths.size(),
                new double[0],
                (own, i, none) ->
                        own.value(weights, paths.get(i), batch.parts.get(i).blocks(), errorOnly));
    }

    private double valueAndSlope(Batch batch, double[] weights, double[] slope) {
        List<Trajectory> paths = solve(batch, weights);
        double[][] adjoints = new double[paths.size()][];
        Arrays.fill(slope, 0);
        double value = sum(paths.size(), slope, (own, i, vector) -> {
            adjoints[i] = new double[paths.get(i).states().length];
            return own.addSlope(weights, paths.get(i), batch.parts.get(i).blocks(), vector, adjoints[i]);
        });
        addThroughTime(weights, paths, adjoints, slope);
        return value;
    }

    private void curvature(Batch batch, double[] weights, double[] direction, double[] out) {
        double[] behind = weights.clone();
        double[] ahead = weights.clone();
        Kernels.add(behind, -PROBE, direction, weights.length);
        Kernels.add(ahead, PROBE, direction, weights.length);
        double factor = 1 / (PROBE * PROBE);
        pullBack(batch, weights, List.of(behind, ahead), new double[] {factor, factor, -2 * factor}, out);
    }

    /**
     * J' at some weights times a weighted sum of r at others. Returns r . r at the first of those.
     *
     * @param factors one for each of the others, and perhaps one more for the weights themselves
     */
    private double pullBack(Batch batch, double[] weights, List<double[]> others, double[] factors, double[] out) {
        List<double[]> probes = new ArrayList<>(others);
        probes.add(weights);
        List<List<Trajectory>> solved = integrate(batch.forcings, others);
        List<Trajectory> paths = solve(batch, weights);
        solved.add(paths);
        double[][] adjoints = new double[paths.size()][];
        double[] shares = Arrays.copyOf(factors, probes.size());
        Arrays.fill(out, 0);
        double value = sum(paths.size(), out, (own, i, vector) -> {
            List<Trajectory> ofPart = new ArrayList<>();
            solved.forEach(all -> ofPart.add(all.get(i)));
            adjoints[i] = new double[paths.get(i).states().length];
            return own.addCombined(probes, shares, ofPart, batch.parts.get(i).blocks(), vector, adjoints[i]);
        });
        addThroughTime(weights, paths, adjoints, out);
        return value;
    }

    private double linearize(Batch batch, double[] weights, double[] slope, NormalMatrix normal) {
        List<Trajectory> paths = solve(batch, weights);
        Arrays.fill(slope, 0);
        normal.clear();
        List<Piece> pieces = pieces(batch);
        int[] firstRows = new int[pieces.size()];
        double value = 0;
        int next = 0;
        while (next < pieces.size()) {
            int first = next;
            int rows = 0;
            while (next < pieces.size() && rows + residuals(pieces.get(next).blocks()) <= NormalMatrix.SLAB) {
                firstRows[next] = rows;
                rows += residuals(pieces.get(next++).blocks());
            }
            value += sum(next - first, slope, (own, i, vector) -> {
                Piece piece = pieces.get(first + i);
                return own.writeJacobian(
                        weights,
                        paths.get(piece.part()),
                        batch.parts.get(piece.part()),
                        piece.blocks(),
                        normal,
                        firstRows[first + i],
                        vector);
            });
            normal.addSlab(rows);
        }
        return value;
    }

    private static List<Piece> pieces(Batch batch) {
        List<Piece> pieces = new ArrayList<>();
        for (int part = 0; part < batch.parts.size(); part++) {
            List<Batch.Block> blocks = batch.parts.get(part).blocks();
            int from = 0;
            for (int to = 1; to <= blocks.size(); to++) {
                if (to == blocks.size() || residuals(blocks.subList(from, to + 1)) > PIECE) {
                    pieces.add(new Piece(part, blocks.subList(from, to)));
                    from = to;
                }
            }
        }
        return pieces;
    }

    private static int residuals(List<Batch.Block> blocks) {
        int residuals = 0;
        for (Batch.Block block : blocks) {
            residuals += block.residuals();
        }
        return residuals;
    }

    private List<Trajectory> solve(Batch batch, double[] weights) {
        Solution solution = null;
        for (int i = 0; solution == null && i < recent.size(); i++) {
            if (Arrays.equals(recent.get(i).weights(), weights)
                    && recent.get(i).forcings().equals(batch.forcings)) {
                solution = recent.remove(i);
            }
        }
        if (solution == null) {
            solution = new Solution(
                    weights.clone(),
                    batch.forcings,
                    integrate(batch.forcings, List.of(weights)).get(0));
        }
        recent.add(solution);
        if (recent.size() > 2) {
            recent.remove(0);
        }
        return solution.trajectories();
    }

    /** The trajectories for each of several weights. */
    private List<List<Trajectory>> integrate(List<Forcing> forcings, List<double[]> weights) {
        int groups = groups(forcings.size());
        List<List<Trajectory>> all = new ArrayList<>();
        weights.forEach(each -> all.add(Arrays.asList(new Trajectory[forcings.size()])));
        workers.run(groups * weights.size(), (task, worker) -> {
            int which = task / groups;
            Collections.copy(
                    group(all.get(which), task % groups),
                    workspace(worker).integrator.integrate(weights.get(which), group(forcings, task % groups)));
        });
        return all;
    }

    private void addThroughTime(double[] weights, List<Trajectory> paths, double[][] adjoints, double[] total) {
        sum(groups(paths.size()), total, (own, group, vector) -> {
            own.adjoint.addGradient(
                    weights, group(paths, group), group(Arrays.asList(adjoints), group), vector, own.gathered);
            own.gathered.flush(vector);
            return 0;
        });
    }

    /** How many groups this many samples are integrated in: an even number, once there are enough for two. */
    private static int groups(int samples) {
        return samples <= Workspace.LANES / 2 ? 1 : 2 * ((samples + 2 * Workspace.LANES - 1) / (2 * Workspace.LANES));
    }

    private static <T> List<T> group(List<T> all, long group) {
        int groups = groups(all.size());
        return all.subList((int) (group * all.size() / groups), (int) ((group + 1) * all.size() / groups));
    }

    /** Adds the items' vectors to the total, and returns the sum of their values. */
    private double sum(int items, double[] total, Share share) {
        int sums = Math.min(SUMS, items);
        double[] values = new double[sums];
        double[][] vectors = new double[sums][];
        workers.run(sums, (task, worker) -> {
            vectors[task] = new double[total.length];
            double value = 0;
            for (int item = task; item < items; item += sums) {
                value += share.compute(workspace(worker), item, vectors[task]);
            }
            values[task] = value;
        });
        double value = 0;
        for (int task = 0; task < sums; task++) {
            value += values[task];
            Kernels.add(total, 1, vectors[task], total.length);
        }
        return value;
    }

    private Workspace workspace(int worker) {
        Workspace own = workspaces[worker];
        if (own == null || own.age.hasMoved()) {
            own = new Workspace(criterion, own == null ? Backend.best().weightSums() : own.sums);
            workspaces[worker] = own;
        }
        return own;
    }
}
