package org.ldnet.engine.internal.ldnet;

import java.util.Arrays;
import org.ldnet.engine.internal.numerics.kernel.BlockNetwork;
import org.ldnet.engine.internal.numerics.kernel.Kernels;
import org.ldnet.engine.internal.numerics.kernel.Rows;

/**
 * One thread's workspace for the derivative of one sample's latent states by the weights, carried forward in time. The
 * trajectory is known, so NN_dyn's own derivatives come a block of stages at a time. Matrices are
 * {@code [latent][weight]}.
 */
public final class Sensitivities {
    private static final int STAGES = 128;

    private final Dynamics dynamics;
    private final int latent;
    private final int size;
    /** One backward pass per latent state, over one shared forward pass. */
    private final BlockNetwork[] networks;

    private final double[][] rest;
    private final double[][] slope;
    private final double[][] staged;
    private final double[] factors;
    private double[][] before;
    private double[][] after;
    private double[] weights = new double[0];
    /** {@code before} belongs to this step and {@code after} to the next. */
    private int step;

    public Sensitivities(Architecture architecture) {
        dynamics = new Dynamics(architecture, 1);
        latent = architecture.latent;
        size = architecture.stateWeights();
        networks = new BlockNetwork[latent];
        for (int a = 0; a < latent; a++) {
            networks[a] = a == 0 ? new BlockNetwork(architecture.dynamics, STAGES) : networks[0].sharingForward();
            Arrays.fill(networks[a].seeds()[a], 1);
        }
        double[][][] matrices = Rows.aligned(size, latent, latent, latent, latent, latent);
        rest = matrices[0];
        slope = matrices[1];
        staged = matrices[2];
        before = matrices[3];
        after = matrices[4];
        factors = new double[latent];
    }

    /** Goes to time zero of a trajectory that these weights gave. */
    public void restart(double[] at, Trajectory trajectory) {
        weights = at;
        step = -1;
        for (int a = 0; a < latent; a++) {
            Arrays.fill(after[a], 0);
            dynamics.addStart(trajectory.forcing(), a, 1, after[a]);
            Arrays.fill(rest[a], 0);
            Arrays.fill(factors, 0);
            factors[a] = 1;
            dynamics.subtractRest(weights, factors, rest[a]);
        }
    }

    /** Adds byState . ds/dw at one of the points to a row. Going back in time starts again from zero. */
    public void addTo(double[] row, double[] byState, Trajectory trajectory, Points points, int point) {
        if (step > points.steps[point]) {
            restart(weights, trajectory);
        }
        while (step < points.steps[point]) {
            advance(trajectory);
        }
        double share = points.shares[point];
        addPart(row, byState, 1 - share, before);
        addPart(row, byState, share, after);
    }

    private void addPart(double[] row, double[] byState, double share, double[][] matrix) {
        if (share != 0) {
            for (int a = 0; a < latent; a++) {
                factors[a] = share * byState[a];
            }
            Kernels.addCombination(row, factors, 0, 1, matrix, latent, size);
        }
    }

    private void advance(Trajectory trajectory) {
        double[][] spare = before;
        before = after;
        after = spare;
        step++;
        int stages = dynamics.reach.length;
        if (step * stages % STAGES == 0) {
            differentiate(trajectory, step * stages, Math.min(STAGES, (trajectory.forcing().steps - step) * stages));
        }
        for (int stage = 0; stage < stages; stage++) {
            int lane = (step * stages + stage) % STAGES;
            for (int a = 0; stage > 0 && a < latent; a++) {
                System.arraycopy(before[a], 0, staged[a], 0, size);
                Kernels.add(staged[a], dynamics.architecture.h[a] * dynamics.reach[stage], slope[a], size);
            }
            for (int a = 0; a < latent; a++) {
                System.arraycopy(rest[a], 0, slope[a], 0, size);
                networks[a].addPointGradient(slope[a], lane);
                for (int b = 0; b < latent; b++) {
                    factors[b] = networks[a].inputDerivatives()[b][lane];
                }
                factors[a] -= dynamics.architecture.leak ? 1 : 0;
                Kernels.addCombination(slope[a], factors, 0, 1, stage == 0 ? before : staged, latent, size);
                if (stage == 0) {
                    System.arraycopy(before[a], 0, after[a], 0, size);
                }
                Kernels.add(after[a], dynamics.architecture.h[a] * dynamics.share[stage], slope[a], size);
            }
        }
    }

    private void differentiate(Trajectory trajectory, int firstStage, int count) {
        for (int lane = 0; lane < count; lane++) {
            dynamics.gather(trajectory, firstStage + lane, networks[0].inputs(), lane);
        }
        networks[0].forward(weights, count);
        for (BlockNetwork network : networks) {
            network.backward(weights, latent, count);
        }
    }
}
