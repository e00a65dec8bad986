package org.ldnet.engine.loss;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.kernel.Kernels;
import org.ldnet.engine.kernel.Workers;
import org.ldnet.engine.linalg.NormalMatrix;
import org.ldnet.engine.optimizer.SumOfSquares;

/** Computes the loss of batches on all threads, summing in an order that the batch alone fixes. */
public final class Loss {
    /** The most partial sums in one pass. */
    private static final int LANES = 32;
    /** Rows of J after which a task ends, so that a long sample keeps several threads busy. */
    private static final int PIECE = 512;

    @FunctionalInterface
    private interface Share {
        double compute(Workspace workspace, int item, double[] vector);
    }

    private final Criterion criterion;
    private final Workers workers;
    private final @Nullable Workspace[] workspaces;

    public Loss(Criterion criterion, Workers workers) {
        this.criterion = criterion;
        this.workers = workers;
        workspaces = new Workspace[workers.threads()];
    }

    /** The error term alone: without a robust threshold, the squared NRMSE. */
    public double error(Batch batch, double[] weights) {
        return sum(batch.parts.size(), new double[0], (own, i, none) -> own.value(weights, batch.parts.get(i), true));
    }

    /** All terms, as a function of the weights. */
    public SumOfSquares of(Batch batch) {
        List<Batch.Part> parts = batch.parts;
        return new SumOfSquares() {
            @Override
            public double value(double[] weights) {
                return sum(parts.size(), new double[0], (own, i, none) -> own.value(weights, parts.get(i), false));
            }

            @Override
            public double valueAndSlope(double[] weights, double[] slope) {
                Arrays.fill(slope, 0);
                return sum(parts.size(), slope, (own, i, vector) -> own.addSlope(weights, parts.get(i), vector));
            }

            @Override
            public double linearize(double[] weights, double[] slope, NormalMatrix normal) {
                return Loss.this.linearize(parts, weights, slope, normal);
            }

            @Override
            public void curvature(double[] weights, double[] direction, double[] out) {
                double[] behind = weights.clone();
                double[] ahead = weights.clone();
                Kernels.add(behind, -Workspace.PROBE, direction, weights.length);
                Kernels.add(ahead, Workspace.PROBE, direction, weights.length);
                Arrays.fill(out, 0);
                sum(parts.size(), out, (own, i, vector) -> {
                    own.addCurvature(behind, weights, ahead, parts.get(i), vector);
                    return 0;
                });
            }
        };
    }

    private double linearize(List<Batch.Part> parts, double[] weights, double[] slope, NormalMatrix normal) {
        Arrays.fill(slope, 0);
        normal.clear();
        List<Batch.Part> pieces = pieces(parts);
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
            value += sum(
                    next - first,
                    slope,
                    (own, i, vector) ->
                            own.writeJacobian(weights, pieces.get(first + i), normal, firstRows[first + i], vector));
            normal.addSlab(rows);
        }
        return value;
    }

    private static List<Batch.Part> pieces(List<Batch.Part> parts) {
        List<Batch.Part> pieces = new ArrayList<>();
        for (Batch.Part part : parts) {
            List<Batch.Block> blocks = part.blocks();
            int from = 0;
            for (int to = 1; to <= blocks.size(); to++) {
                if (to == blocks.size() || residuals(blocks.subList(from, to + 1)) > PIECE) {
                    pieces.add(new Batch.Part(part.drive(), blocks.subList(from, to)));
                    from = to;
                }
            }
        }
        return pieces;
    }

    private static int residuals(List<Batch.Block> blocks) {
        return blocks.stream().mapToInt(Batch.Block::residuals).sum();
    }

    /** Adds the items' vectors to the total, and returns the sum of their values. */
    private double sum(int items, double[] total, Share share) {
        int lanes = Math.min(LANES, items);
        double[] values = new double[lanes];
        double[][] vectors = new double[lanes][total.length];
        workers.run(lanes, (lane, worker) -> {
            Workspace own = workspaces[worker];
            if (own == null) {
                own = new Workspace(criterion);
                workspaces[worker] = own;
            }
            double value = 0;
            for (int item = lane; item < items; item += lanes) {
                value += share.compute(own, item, vectors[lane]);
            }
            values[lane] = value;
        });
        double value = 0;
        for (int lane = 0; lane < lanes; lane++) {
            value += values[lane];
            Kernels.add(total, 1, vectors[lane], total.length);
        }
        return value;
    }
}
