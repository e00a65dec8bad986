package org.ldnet.engine.prediction.filter;

import java.util.Arrays;
import org.ldnet.engine.model.Simulation;

/**
 * One thread's workspace for one member's steps and outputs, with their derivatives. Its state is the latent states and
 * then an offset of each scaled input.
 */
interface Dynamics {
    int latent();

    int offsets();

    /** Takes the inputs of another simulation. */
    Dynamics on(Stretch stretch);

    /** How much a scaled input changes over a step. */
    double rise(int input, long step);

    /** The latent states after a step. If the Jacobian has rows, they get the derivatives by the state. */
    double[] step(double[] state, long step, double[][] jacobian);

    /**
     * The outputs at a time on the simulation's clock, as {@code [output][point]}.
     *
     * @param derivatives if it has rows, they get the derivatives by the state: {@code [output][point][state]}
     */
    double[][] decode(double[] state, double time, double[][] coordinates, int count, double[][][] derivatives);

    /** A baseline has no derivatives, so the filter leaves its states alone and tracks only the disturbances. */
    record Uncorrected(Simulation simulation) implements Dynamics {
        @Override
        public int latent() {
            return 0;
        }

        @Override
        public int offsets() {
            return 0;
        }

        @Override
        public Dynamics on(Stretch stretch) {
            return new Uncorrected(stretch.simulation());
        }

        @Override
        public double rise(int input, long step) {
            return 0;
        }

        @Override
        public double[] step(double[] state, long step, double[][] jacobian) {
            return new double[0];
        }

        @Override
        public double[][] decode(
                double[] state, double time, double[][] coordinates, int count, double[][][] derivatives) {
            double[] times = new double[count];
            Arrays.fill(times, time);
            return simulation.evaluate(times, coordinates, count);
        }
    }
}
