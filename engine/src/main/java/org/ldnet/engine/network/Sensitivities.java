package org.ldnet.engine.network;

import java.util.Arrays;
import org.ldnet.engine.kernel.Kernels;

/**
 * One thread's workspace for the derivative of the latent states by the weights, carried forward along the trajectory
 * that a {@link Dynamics} last integrated. Matrices are {@code [latent][weight]}.
 */
public final class Sensitivities {
    private final Dynamics dynamics;
    private final int latent;
    private final int weights;
    private final double[][] units;
    private final double[][] rest;
    private final double[][] slope;
    private final double[][] staged;
    private final double[] factors;
    private double[][] before;
    private double[][] after;
    /** {@code before} belongs to this step and {@code after} to the next. */
    private int step;

    public Sensitivities(Dynamics dynamics) {
        this.dynamics = dynamics;
        latent = dynamics.architecture.latent;
        weights = dynamics.architecture.stateWeights();
        units = new double[latent][latent];
        for (int a = 0; a < latent; a++) {
            units[a][a] = 1;
        }
        rest = new double[latent][weights];
        slope = new double[latent][weights];
        staged = new double[latent][weights];
        before = new double[latent][weights];
        after = new double[latent][weights];
        factors = new double[latent];
    }

    /** Goes back to time zero. */
    public void restart() {
        step = -1;
        for (int a = 0; a < latent; a++) {
            Arrays.fill(after[a], 0);
            dynamics.addStart(a, 1, after[a]);
            Arrays.fill(rest[a], 0);
            dynamics.subtractRest(units[a], rest[a]);
        }
    }

    /** Adds byState . ds/dw at one of the points to a row. Going back in time starts again from zero. */
    public void addTo(double[] row, double[] byState, Points points, int point) {
        if (step > points.steps[point]) {
            restart();
        }
        while (step < points.steps[point]) {
            advance();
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
            Kernels.addCombination(row, factors, 0, 1, matrix, latent, weights);
        }
    }

    private void advance() {
        double[][] spare = before;
        before = after;
        after = spare;
        step++;
        for (int a = 0; a < latent; a++) {
            System.arraycopy(before[a], 0, after[a], 0, weights);
        }
        for (int stage = 0; stage < dynamics.reach.length; stage++) {
            for (int a = 0; stage > 0 && a < latent; a++) {
                System.arraycopy(before[a], 0, staged[a], 0, weights);
                Kernels.add(staged[a], dynamics.h * dynamics.reach[stage], slope[a], weights);
            }
            for (int a = 0; a < latent; a++) {
                System.arraycopy(rest[a], 0, slope[a], 0, weights);
                double[] byState = dynamics.pullBack(step, stage, units[a], slope[a]);
                Kernels.addCombination(slope[a], byState, 0, 1, stage == 0 ? before : staged, latent, weights);
                Kernels.add(after[a], dynamics.h * dynamics.share[stage], slope[a], weights);
            }
        }
    }
}
