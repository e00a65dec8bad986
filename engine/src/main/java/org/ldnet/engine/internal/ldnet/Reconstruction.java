package org.ldnet.engine.internal.ldnet;

import java.util.Arrays;
import org.ldnet.engine.internal.domain.Domain;
import org.ldnet.engine.internal.numerics.kernel.BlockNetwork;
import org.ldnet.engine.internal.numerics.kernel.WeightSums;

/**
 * One thread's workspace for NN_rec on a block of points, from the latent states to outputs in the user's units and
 * back. Arrays are {@code [output][point]}.
 */
public final class Reconstruction {
    /** The cubic transform is (o^3 + LINEAR o) / (1 + LINEAR), as in the paper's cavity. */
    private static final double LINEAR = 0.05;

    private final Architecture architecture;
    private final int latent;
    private final BlockNetwork network;
    private final double[][] values;

    /** A workspace for up to this many points. */
    public Reconstruction(Architecture architecture, int capacity) {
        this.architecture = architecture;
        latent = architecture.latent;
        network = new BlockNetwork(architecture.reconstruction, capacity);
        values = new double[architecture.outputs()][capacity];
    }

    /** The outputs at the points, in a workspace that the next call overwrites. */
    public double[][] forward(double[] weights, double[] states, Points points) {
        int count = points.count;
        double[][] inputs = network.inputs();
        for (int from = 0, to = 0; from < count; from = to) {
            int step = points.steps[from];
            double share = points.shares[from];
            while (to < count && points.steps[to] == step && points.shares[to] == share) {
                to++;
            }
            // The points of one time share their state.
            for (int a = 0, at = step * latent; a < latent; a++, at++) {
                double state = Math.fma(share, states[at + latent] - states[at], states[at]);
                if (to == from + 1) {
                    inputs[a][from] = state;
                } else {
                    Arrays.fill(inputs[a], from, to, state);
                }
            }
        }
        for (int f = 0; f < points.features.length; f++) {
            System.arraycopy(points.features[f], 0, inputs[latent + f], 0, count);
        }
        network.forward(weights, count);
        for (int output = 0; output < values.length; output++) {
            toUserUnits(output, points);
        }
        return values;
    }

    private void toUserUnits(int output, Points points) {
        Domain.Column column = architecture.domain().outputs().get(output);
        double[] raw = network.outputs()[output];
        double[] y = values[output];
        double cube = architecture.cubic ? column.width() / (1 + LINEAR) : 0;
        double line = architecture.cubic ? LINEAR * cube : column.width();
        double center = column.center();
        for (int i = 0; i < points.count; i++) {
            y[i] = Math.fma(Math.fma(cube * raw[i], raw[i], line), raw[i], center);
        }
        for (int i = 0; points.masks.length > 0 && i < points.count; i++) {
            y[i] = points.lifts[output][i] + points.masks[output][i] * y[i];
        }
    }

    /** Carries some quantity's derivative by the last outputs back through the network. */
    public void backward(double[] weights, double[][] byOutput, Points points) {
        for (int output = 0; output < values.length; output++) {
            double width = architecture.domain().outputs().get(output).width();
            double cube = architecture.cubic ? width / (1 + LINEAR) : 0;
            double line = architecture.cubic ? LINEAR * cube : width;
            double[] raw = network.outputs()[output];
            double[] seeds = network.seeds()[output];
            double[] given = byOutput[output];
            for (int i = 0; i < points.count; i++) {
                seeds[i] = given[i] * Math.fma(3 * cube * raw[i], raw[i], line);
            }
            for (int i = 0; points.masks.length > 0 && i < points.count; i++) {
                seeds[i] *= points.masks[output][i];
            }
        }
        network.backward(weights, latent, points.count);
    }

    /** After {@link #backward}: adds the derivatives by NN_rec's weights and by the states, summed over the points. */
    public void addGradient(Points points, double[] gradient, double[] adjoints, WeightSums sums) {
        network.addGradient(gradient, points.count, sums);
        for (int a = 0; a < latent; a++) {
            double[] byState = network.inputDerivatives()[a];
            for (int i = 0; i < points.count; i++) {
                int at = points.steps[i] * latent + a;
                double late = points.shares[i] * byState[i];
                adjoints[at] += byState[i] - late;
                adjoints[at + latent] += late;
            }
        }
    }

    /** After {@link #backward}: adds one point's derivatives by NN_rec's weights and by its latent state. */
    public void addPointGradient(int point, double[] row, double[] byState) {
        network.addPointGradient(row, point);
        for (int a = 0; a < latent; a++) {
            byState[a] += network.inputDerivatives()[a][point];
        }
    }
}
