package org.ldnet.cases;

import java.util.Arrays;

/**
 * Solves the Aliev-Panfilov model on an insulated fibre, from rest, by central differences and Heun's method. Lengths
 * are in mm and times in ms.
 */
final class AlievPanfilovSolver {
    static final double LENGTH = 100;

    private static final double DIFFUSION = 0.1;
    private static final double K = 8;
    private static final double ALPHA = 0.1;
    private static final double GAMMA = 0.02;
    private static final double MU1 = 0.2;
    private static final double MU2 = 0.3;
    private static final double B = 0.15;
    static final double TAU = 12.9;
    private static final double SITE_RADIUS = 1;

    /** The tail ahead of a front is cut here, before it reaches the subnormal numbers that slow a processor down. */
    private static final double NEGLIGIBLE = 1e-40;

    private final int intervals;
    private final double step;

    /** The potential z and the recovery w at the nodes, then the same after one and after two Euler steps. */
    private final double[][] potential;

    private final double[][] recovery;
    private final double[] source;

    /** {@code intervals} is a multiple of 200, so that the sites and the points that are read fall on nodes. */
    AlievPanfilovSolver(int intervals, double step) {
        this.intervals = intervals;
        this.step = step;
        potential = new double[3][intervals + 1];
        recovery = new double[3][intervals + 1];
        source = new double[intervals + 1];
    }

    /** One step, with the stimuli that last through it at a quarter and at three quarters of the length. */
    void advance(double firstStimulus, double secondStimulus) {
        euler(0, firstStimulus, secondStimulus);
        euler(1, firstStimulus, secondStimulus);
        average(potential[0], potential[2]);
        average(recovery[0], recovery[2]);
    }

    /** The potential at the node nearest to x. */
    double potentialAt(double x) {
        return potential[0][(int) Math.round(x / LENGTH * intervals)];
    }

    /** The potential at the nodes, in an array that the next step overwrites. */
    double[] potential() {
        return potential[0];
    }

    /** What the reaction would add to the potential at each node in one Euler step. */
    double[] reactions() {
        double[] reactions = new double[intervals + 1];
        Arrays.setAll(reactions, i -> reaction(step / TAU, potential[0][i], recovery[0][i]));
        return reactions;
    }

    /** What diffusion and the stimuli add to a potential in one Euler step, in an array that the next call overwrites. */
    double[] linearPart(double[] z, double firstStimulus, double secondStimulus) {
        double[] added = source;
        double spacing = LENGTH / intervals;
        double spread = DIFFUSION * step / (spacing * spacing);
        added[0] = 2 * spread * (z[1] - z[0]);
        added[intervals] = 2 * spread * (z[intervals - 1] - z[intervals]);
        for (int i = 1; i < z.length - 1; i++) {
            added[i] = spread * (z[i - 1] - 2 * z[i] + z[i + 1]);
        }
        stimulate(intervals / 4, step / TAU * firstStimulus);
        stimulate(3 * intervals / 4, step / TAU * secondStimulus);
        return added;
    }

    /** What the reaction adds to a potential v in a step, which is {@code rate} times {@link #TAU} long. */
    static double reaction(double rate, double v, double recovery) {
        return rate * v * (K * (1 - v) * (v - ALPHA) - recovery);
    }

    /** The recovery r after such a step. */
    static double recovered(double rate, double v, double r) {
        return r + rate * (GAMMA + MU1 * r / (MU2 + v)) * (K * v * (B + 1 - v) - r);
    }

    private void euler(int from, double firstStimulus, double secondStimulus) {
        double[] z = potential[from];
        double[] w = recovery[from];
        double[] nextZ = potential[from + 1];
        double[] nextW = recovery[from + 1];
        double[] added = linearPart(z, firstStimulus, secondStimulus);
        double rate = step / TAU;
        // Short loops over one index, which the compiler vectorises.
        for (int i = 0; i < z.length; i++) {
            nextZ[i] = z[i] + added[i] + reaction(rate, z[i], w[i]);
        }
        for (int i = 0; i < z.length; i++) {
            nextW[i] = recovered(rate, z[i], w[i]);
        }
    }

    /** The nodes on a site's edges get half, so that its width is exact on every grid. */
    private void stimulate(int centre, double amount) {
        int radius = (int) Math.round(SITE_RADIUS / LENGTH * intervals);
        for (int offset = -radius; offset <= radius; offset++) {
            source[centre + offset] += Math.abs(offset) == radius ? amount / 2 : amount;
        }
    }

    /** Ends a step of Heun's method. */
    static void average(double[] state, double[] twoStepsOn) {
        for (int i = 0; i < state.length; i++) {
            state[i] = (0.5 * (state[i] + twoStepsOn[i]) + NEGLIGIBLE) - NEGLIGIBLE;
        }
    }
}
