package org.ldnet.engine.model;

import java.util.Arrays;
import org.ldnet.engine.model.ode.Block;
import org.ldnet.engine.numerics.kernel.Kernels;
import org.ldnet.engine.numerics.kernel.WeightSums;

/**
 * One thread's workspace for reading a trajectory through the decoder at a block of points, and for the way back. Arrays
 * are {@code [output][point]}.
 */
public final class Reconstruction {
    private final int latent;
    private final int directInputs;
    private final Block decoder;
    private double[][] byArgument = new double[0][];

    /** A workspace for up to this many points. */
    public Reconstruction(Architecture architecture, int capacity) {
        latent = architecture.latent();
        directInputs = architecture.directInputs();
        decoder = architecture.decoder().block(capacity);
    }

    /** The outputs at the points in the user's units, in a workspace that the next call overwrites. */
    public double[][] forward(double[] weights, double[] states, Points points) {
        double[][] arguments = decoder.arguments();
        for (int a = 0; a < latent; a++) {
            interpolate(states, a, points, arguments[a]);
        }
        for (int f = 0; f < points.arguments.length; f++) {
            System.arraycopy(points.arguments[f], 0, arguments[latent + f], 0, points.count);
        }
        decoder.prepare(weights);
        return decoder.evaluate(weights, points.count);
    }

    /** One state at each point. The points of one time share it. */
    private void interpolate(double[] states, int a, Points points, double[] out) {
        int i = 0;
        for (int time = 0; time < points.ends.length; time++) {
            int at = points.steps[i] * latent + a;
            double state = Math.fma(points.shares[i], states[at + latent] - states[at], states[at]);
            int end = points.ends[time];
            if (end == i + 1) {
                out[i] = state;
            } else {
                Arrays.fill(out, i, end, state);
            }
            i = end;
        }
    }

    /** Carries some quantity's derivative by the last outputs back through the decoder. */
    public void backward(double[] weights, double[][] byOutput, Points points) {
        backward(weights, byOutput, points, latent);
    }

    private void backward(double[] weights, double[][] byOutput, Points points, int wanted) {
        Kernels.copyRows(byOutput, decoder.seeds(), byOutput.length, points.count);
        byArgument = decoder.pullBack(weights, wanted, points.count);
    }

    /** After {@link #backward}: adds the derivatives by the decoder's weights and by the states, over all points. */
    public void addGradient(Points points, double[] gradient, double[] adjoints, WeightSums sums) {
        decoder.addGradient(gradient, points.count, sums);
        addAdjoints(points, adjoints);
    }

    /** After {@link #backward}: adds one point's derivatives by the decoder's weights and by its latent state. */
    public void addPointGradient(int point, double[] row, double[] byState) {
        decoder.addLaneGradients(row, point, point + 1);
        for (int a = 0; a < latent; a++) {
            byState[a] += byArgument[a][point];
        }
    }

    /** Adds some quantity's derivative by the states, and returns that by the direct inputs: {@code [input][point]}. */
    public double[][] pullBack(double[] weights, double[][] byOutput, Points points, double[] adjoints) {
        backward(weights, byOutput, points, latent + directInputs);
        addAdjoints(points, adjoints);
        return Arrays.copyOfRange(byArgument, latent, latent + directInputs);
    }

    private void addAdjoints(Points points, double[] adjoints) {
        for (int a = 0; a < latent; a++) {
            double[] byState = byArgument[a];
            for (int i = 0; i < points.count; i++) {
                int at = points.steps[i] * latent + a;
                double late = points.shares[i] * byState[i];
                adjoints[at] += byState[i] - late;
                adjoints[at + latent] += late;
            }
        }
    }
}
