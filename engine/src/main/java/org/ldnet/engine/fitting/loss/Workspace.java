package org.ldnet.engine.fitting.loss;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.model.Points;
import org.ldnet.engine.model.Reconstruction;
import org.ldnet.engine.model.ode.Adjoint;
import org.ldnet.engine.model.ode.RungeKutta;
import org.ldnet.engine.model.ode.Sensitivities;
import org.ldnet.engine.model.ode.Trajectory;
import org.ldnet.engine.numerics.kernel.BlockNetwork;
import org.ldnet.engine.numerics.kernel.GatheredSums;
import org.ldnet.engine.numerics.kernel.Kernels;
import org.ldnet.engine.numerics.kernel.Rows;
import org.ldnet.engine.numerics.kernel.WeightSums;
import org.ldnet.engine.numerics.linalg.NormalMatrix;

/** One thread's means to compute one sample's share of the loss and of its derivatives. */
final class Workspace {

    /** The most samples whose dynamics run side by side. */
    static final int LANES = 64;

    /** The most residuals of a point that share a sweep through time. Each holds a whole decoder pass in memory. */
    private static final int RESIDUALS_PER_SWEEP = 8;

    final Rows.Age age = new Rows.Age();
    final RungeKutta integrator;
    final Adjoint adjoint;
    final WeightSums sums;
    final GatheredSums gathered;
    private final Architecture architecture;
    private final List<Reconstruction> reconstructions = new ArrayList<>();
    private final int copies;
    private final double[] scales;
    private final double[][][] outputs;
    private final double[][][] byOutput;
    private final double[][] residuals;
    private final double[][] factors;
    private final double[] row;
    private final double[] byState;

    private @Nullable Sensitivities sensitivities;

    Workspace(Criterion criterion, WeightSums sums) {
        this.sums = sums;
        gathered = new GatheredSums(sums);
        architecture = criterion.architecture();
        integrator = new RungeKutta(architecture.ode(), LANES);
        adjoint = new Adjoint(architecture.ode(), LANES);
        copies = criterion.mostCopies();
        scales = criterion.scales();
        outputs = new double[copies][][];
        byOutput = new double[copies][architecture.outputs()][BlockNetwork.BLOCK];
        residuals = new double[criterion.mostResiduals()][BlockNetwork.BLOCK];
        factors = new double[criterion.mostResiduals()][BlockNetwork.BLOCK];
        row = new double[architecture.weights()];
        byState = new double[architecture.latent()];
    }

    /** The sum of the squared residuals, of all terms or of the error alone. */
    double value(double[] weights, Trajectory path, List<Batch.Block> blocks, boolean errorOnly) {
        double sum = 0;
        for (Batch.Block block : blocks) {
            if (!errorOnly || block.term() instanceof ErrorTerm) {
                sum += forward(weights, path.states(), block, 0);
            }
        }
        return sum;
    }

    /** As {@link Loss#residuals}: {@code [output][row]}. */
    double[][] errors(double[] weights, Trajectory path, Batch.Part part) {
        double[][] errors = new double[architecture.outputs()][part.rows().length];
        for (int b = 0, first = 0; first < part.rows().length; b++) {
            Batch.Block block = part.blocks().get(b);
            forward(weights, path.states(), block, 0);
            if (block.term() instanceof JointTerm) {
                replaceBySlopes(block, part.roots(), first);
            }
            for (int output = 0; output < errors.length; output++) {
                System.arraycopy(residuals[output], 0, errors[output], first, block.count());
            }
            first += block.count();
        }
        return errors;
    }

    /** Puts in place of the error's residuals those that would alone give a block's slope by the outputs. */
    private void replaceBySlopes(Batch.Block block, double[] roots, int firstRow) {
        block.term().pullBack(outputs, residuals, block.count(), byOutput);
        for (int output = 0; output < scales.length; output++) {
            for (int i = 0; i < block.count(); i++) {
                residuals[output][i] = byOutput[0][output][i] * scales[output] / roots[firstRow + i];
            }
        }
    }

    /** Adds J'r, its part through the latent states as their adjoints, and returns r . r. */
    double addSlope(double[] weights, Trajectory path, List<Batch.Block> blocks, double[] slope, double[] adjoints) {
        double sum = 0;
        for (Batch.Block block : blocks) {
            sum += forward(weights, path.states(), block, 0);
            addPullBack(weights, block, residuals, slope, adjoints);
        }
        return sum;
    }

    /** In the same way adds J' at the last of several weights times a weighted sum of r at each. Returns r . r at the first. */
    double addCombined(
            List<double[]> probes,
            double[] shares,
            List<Trajectory> paths,
            List<Batch.Block> blocks,
            double[] out,
            double[] adjoints) {
        double sum = 0;
        for (Batch.Block block : blocks) {
            clearFactors();
            for (int probe = 0; probe < shares.length; probe++) {
                double squares = forward(probes.get(probe), paths.get(probe).states(), block, 0);
                sum += probe == 0 ? squares : 0;
                for (int r = 0; r < block.term().residuals(); r++) {
                    Kernels.add(factors[r], shares[probe], residuals[r], block.count());
                }
            }
            addPullBack(probes.get(shares.length - 1), block, factors, out, adjoints);
        }
        return sum;
    }

    /** Writes the rows of J for some of a part's blocks into the slab from a given row on, adds J'r and returns r . r. */
    double writeJacobian(
            double[] weights,
            Trajectory path,
            Batch.Part part,
            List<Batch.Block> blocks,
            NormalMatrix normal,
            int firstRow,
            double[] slope) {
        if (sensitivities == null) {
            sensitivities = new Sensitivities(architecture.ode());
        }
        Sensitivities carried = sensitivities;
        carried.follow(weights, path, stops(part));
        int next = firstRow;
        double sum = 0;
        for (int first = 0; first < residuals.length; first += RESIDUALS_PER_SWEEP) {
            for (Batch.Block block : blocks) {
                int slots = Math.min(RESIDUALS_PER_SWEEP, block.term().residuals() - first);
                for (int slot = 0; slot < slots; slot++) {
                    double squares = forward(weights, path.states(), block, slot);
                    sum += first + slot == 0 ? squares : 0;
                    clearFactors();
                    Arrays.fill(factors[first + slot], 1);
                    backward(weights, block, factors, slot);
                }
                next = writeRows(block, first, slots, path, carried, normal, next, slope);
            }
        }
        return sum;
    }

    /** Returns the next free row. In its caller, this hot loop would have both passes compiled with it, several times over. */
    private int writeRows(
            Batch.Block block,
            int firstResidual,
            int slots,
            Trajectory path,
            Sensitivities carried,
            NormalMatrix normal,
            int firstRow,
            double[] slope) {
        int next = firstRow;
        for (int point = 0; point < block.count(); point++) {
            for (int slot = 0; slot < slots; slot++) {
                fillRow(block, point, slot, path, carried);
                Kernels.add(slope, residuals[firstResidual + slot][point], row, row.length);
                normal.setRow(next++, row);
            }
        }
        return next;
    }

    /** The steps whose states are read. Those of the whole part count, so that no sum depends on which thread had which blocks. */
    private static BitSet stops(Batch.Part part) {
        BitSet stops = new BitSet();
        for (Batch.Block block : part.blocks()) {
            Points points = block.copies().get(0);
            for (int point = 0; point < points.count(); point++) {
                stops.set(points.step(point), points.step(point) + (points.share(point) == 0 ? 1 : 2));
            }
        }
        return stops;
    }

    /** The row of J for a point and the residual whose backward pass is in the slot. */
    private void fillRow(Batch.Block block, int point, int slot, Trajectory path, Sensitivities carried) {
        Arrays.fill(row, 0);
        Arrays.fill(byState, 0);
        for (int copy = 0; copy < block.copies().size(); copy++) {
            reconstruction(slot, copy).addPointGradient(point, row, byState);
        }
        Points points = block.copies().get(0);
        carried.addTo(row, byState, path, points.step(point), points.share(point));
    }

    private void clearFactors() {
        for (double[] factor : factors) {
            Arrays.fill(factor, 0);
        }
    }

    /** Fills the residuals and returns the sum of their squares. */
    private double forward(double[] weights, double[] states, Batch.Block block, int slot) {
        for (int copy = 0; copy < block.copies().size(); copy++) {
            outputs[copy] = reconstruction(slot, copy)
                    .forward(weights, states, block.copies().get(copy));
        }
        block.term().evaluate(outputs, block.count(), residuals);
        double sum = 0;
        for (int r = 0; r < block.term().residuals(); r++) {
            sum += Kernels.dot(residuals[r], residuals[r], block.count());
        }
        return sum;
    }

    private void backward(double[] weights, Batch.Block block, double[][] seeds, int slot) {
        block.term().pullBack(outputs, seeds, block.count(), byOutput);
        for (int copy = 0; copy < block.copies().size(); copy++) {
            reconstruction(slot, copy)
                    .backward(weights, byOutput[copy], block.copies().get(copy));
        }
    }

    private void addPullBack(double[] weights, Batch.Block block, double[][] seeds, double[] out, double[] adjoints) {
        backward(weights, block, seeds, 0);
        for (int copy = 0; copy < block.copies().size(); copy++) {
            reconstruction(0, copy).addGradient(block.copies().get(copy), out, adjoints, sums);
        }
    }

    private Reconstruction reconstruction(int slot, int copy) {
        while (reconstructions.size() <= slot * copies + copy) {
            reconstructions.add(new Reconstruction(architecture, BlockNetwork.BLOCK));
        }
        return reconstructions.get(slot * copies + copy);
    }
}
