package org.ldnet.engine.loss;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.kernel.BlockNetwork;
import org.ldnet.engine.kernel.Kernels;
import org.ldnet.engine.linalg.NormalMatrix;
import org.ldnet.engine.network.Architecture;
import org.ldnet.engine.network.Dynamics;
import org.ldnet.engine.network.Reconstruction;
import org.ldnet.engine.network.Sensitivities;

/** One thread's means to compute one sample's share of the loss and of its derivatives. */
final class Workspace {
    /** The step of the second difference along a direction, as a share of the direction's length. */
    static final double PROBE = 0.1;

    private final Architecture architecture;
    private final Dynamics dynamics;
    private final List<Reconstruction> reconstructions = new ArrayList<>();
    private final int copies;
    private final double[][][] outputs;
    private final double[][][] byOutput;
    private final double[][] residuals;
    private final double[][] factors;
    private final double[] row;
    private final double[] byState;
    private double[] adjoints = new double[0];
    private @Nullable Sensitivities sensitivities;

    Workspace(Criterion criterion) {
        architecture = criterion.architecture();
        dynamics = new Dynamics(architecture);
        copies = criterion.mostCopies();
        outputs = new double[copies][][];
        byOutput = new double[copies][architecture.outputs()][BlockNetwork.BLOCK];
        residuals = new double[criterion.mostResiduals()][BlockNetwork.BLOCK];
        factors = new double[criterion.mostResiduals()][BlockNetwork.BLOCK];
        row = new double[architecture.weights()];
        byState = new double[architecture.latent()];
    }

    /** The sum of the squared residuals, of all terms or of the error alone. */
    double value(double[] weights, Batch.Part part, boolean errorOnly) {
        double[] states = dynamics.integrate(weights, part.drive(), part.lastStep());
        double sum = 0;
        for (Batch.Block block : part.blocks()) {
            if (!errorOnly || block.term() instanceof ErrorTerm) {
                sum += forward(weights, states, block, 0);
            }
        }
        return sum;
    }

    /** Adds J'r and returns r . r. */
    double addSlope(double[] weights, Batch.Part part, double[] slope) {
        double[] states = startAdjoints(weights, part);
        double sum = 0;
        for (Batch.Block block : part.blocks()) {
            sum += forward(weights, states, block, 0);
            addPullBack(weights, block, residuals, slope);
        }
        dynamics.addGradient(adjoints, slope);
        return sum;
    }

    /** Adds J' times the second difference of r over three evenly spaced weights. */
    void addCurvature(double[] behind, double[] weights, double[] ahead, Batch.Part part, double[] out) {
        int length = (part.lastStep() + 1) * architecture.latent();
        double[] statesBehind = Arrays.copyOf(dynamics.integrate(behind, part.drive(), part.lastStep()), length);
        double[] statesAhead = Arrays.copyOf(dynamics.integrate(ahead, part.drive(), part.lastStep()), length);
        double[] states = startAdjoints(weights, part);
        for (Batch.Block block : part.blocks()) {
            clearFactors();
            addToFactors(1, behind, statesBehind, block);
            addToFactors(1, ahead, statesAhead, block);
            addToFactors(-2, weights, states, block);
            addPullBack(weights, block, factors, out);
        }
        dynamics.addGradient(adjoints, out);
    }

    /** Writes the rows of J into the slab from a given row on, adds J'r and returns r . r. */
    double writeJacobian(double[] weights, Batch.Part part, NormalMatrix normal, int firstRow, double[] slope) {
        double[] states = dynamics.integrate(weights, part.drive(), part.lastStep());
        if (sensitivities == null) {
            sensitivities = new Sensitivities(dynamics);
        }
        Sensitivities carried = sensitivities;
        carried.restart();
        int next = firstRow;
        double sum = 0;
        for (Batch.Block block : part.blocks()) {
            // Each residual keeps a backward pass of its own, so that one sweep through time serves them all.
            for (int r = 0; r < block.term().residuals(); r++) {
                double squares = forward(weights, states, block, r);
                sum += r == 0 ? squares : 0;
                clearFactors();
                Arrays.fill(factors[r], 1);
                backward(weights, block, factors, r);
            }
            for (int point = 0; point < block.count(); point++) {
                for (int r = 0; r < block.term().residuals(); r++) {
                    Arrays.fill(row, 0);
                    Arrays.fill(byState, 0);
                    for (int copy = 0; copy < block.copies().size(); copy++) {
                        reconstruction(r, copy).addPointGradient(point, row, byState);
                    }
                    carried.addTo(row, byState, block.copies().get(0), point);
                    Kernels.add(slope, residuals[r][point], row, row.length);
                    normal.setRow(next++, row);
                }
            }
        }
        return sum;
    }

    private double[] startAdjoints(double[] weights, Batch.Part part) {
        int length = (part.lastStep() + 1) * architecture.latent();
        adjoints = adjoints.length < length ? new double[length] : adjoints;
        Arrays.fill(adjoints, 0, length, 0);
        return dynamics.integrate(weights, part.drive(), part.lastStep());
    }

    private void clearFactors() {
        for (double[] factor : factors) {
            Arrays.fill(factor, 0);
        }
    }

    private void addToFactors(double share, double[] weights, double[] states, Batch.Block block) {
        forward(weights, states, block, 0);
        for (int r = 0; r < block.term().residuals(); r++) {
            Kernels.add(factors[r], share / (PROBE * PROBE), residuals[r], block.count());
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

    private void addPullBack(double[] weights, Batch.Block block, double[][] seeds, double[] out) {
        backward(weights, block, seeds, 0);
        for (int copy = 0; copy < block.copies().size(); copy++) {
            reconstruction(0, copy).addGradient(block.copies().get(copy), out, adjoints);
        }
    }

    private Reconstruction reconstruction(int slot, int copy) {
        while (reconstructions.size() <= slot * copies + copy) {
            reconstructions.add(new Reconstruction(architecture, BlockNetwork.BLOCK));
        }
        return reconstructions.get(slot * copies + copy);
    }
}
