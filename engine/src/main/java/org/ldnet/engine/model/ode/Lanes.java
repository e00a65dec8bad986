package org.ldnet.engine.model.ode;

import java.util.List;

/**
 * Trajectories side by side, and the traffic between their flat arrays and a block's lanes. Its inner loops run over the lanes,
 * or over the entries of a single one, since a loop of one turn costs several times its work.
 */
final class Lanes {
    final double[][] states;
    final double[][] staged;
    private final double[][] inputs;

    Lanes(List<Trajectory> trajectories) {
        states = trajectories.stream().map(Trajectory::states).toArray(double[][]::new);
        staged = trajectories.stream().map(Trajectory::staged).toArray(double[][]::new);
        inputs = trajectories.stream().map(path -> path.forcing().inputs).toArray(double[][]::new);
    }

    /** Puts the vector field's arguments at a stage, counted over all steps, into the first lanes. */
    void gather(int stage, int stateCount, double[][] arguments, int count) {
        int inputCount = arguments.length - stateCount;
        gather(staged, stage * stateCount, arguments, 0, stateCount, count);
        gather(inputs, stage * inputCount, arguments, stateCount, inputCount, count);
    }

    private static void gather(double[][] from, int at, double[][] rows, int first, int entries, int count) {
        if (count == 1) {
            double[] only = from[0];
            for (int j = 0; j < entries; j++) {
                rows[first + j][0] = only[at + j];
            }
            return;
        }
        for (int j = 0; j < entries; j++) {
            double[] row = rows[first + j];
            for (int lane = 0; lane < count; lane++) {
                row[lane] = from[lane][at + j];
            }
        }
    }

    /** Writes each lane's states from {@code from} on, plus the slopes times their steps, into its array from {@code to} on. */
    void advance(int from, double[] steps, double[][] slopes, double[][] out, int to, int count) {
        if (count == 1) {
            double[] base = states[0];
            double[] only = out[0];
            for (int a = 0; a < steps.length; a++) {
                only[to + a] = Math.fma(steps[a], slopes[a][0], base[from + a]);
            }
            return;
        }
        for (int a = 0; a < steps.length; a++) {
            double step = steps[a];
            double[] slope = slopes[a];
            for (int lane = 0; lane < count; lane++) {
                out[lane][to + a] = Math.fma(step, slope[lane], states[lane][from + a]);
            }
        }
    }
}
