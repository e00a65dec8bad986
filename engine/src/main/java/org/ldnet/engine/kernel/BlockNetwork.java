package org.ldnet.engine.kernel;

import java.util.Arrays;

/** One thread's workspace for running a network on a block of points. All arrays are {@code [feature][point]}. */
public final class BlockNetwork {
    /** Points in a block: long enough to pay for a vector loop's start, short enough for a layer to stay in cache. */
    public static final int BLOCK = 256;

    private final Layers layers;
    private final double[][][] values;
    private final double[][][] deltas;
    private final double[] ones;
    private final double[] gathered;

    public BlockNetwork(Layers layers, int capacity) {
        this.layers = layers;
        values = new double[layers.count() + 1][][];
        deltas = new double[layers.count() + 1][][];
        int widest = 0;
        for (int level = 0; level <= layers.count(); level++) {
            values[level] = new double[layers.width(level)][capacity];
            deltas[level] = new double[layers.width(level)][capacity];
            widest = Math.max(widest, layers.width(level));
        }
        gathered = new double[widest];
        ones = new double[capacity];
        Arrays.fill(ones, 1);
    }

    /** Fill before {@link #forward}. */
    public double[][] inputs() {
        return values[0];
    }

    public double[][] outputs() {
        return values[layers.count()];
    }

    /** The derivative of some quantity by each output; fill before {@link #backward}. */
    public double[][] seeds() {
        return deltas[layers.count()];
    }

    /** That quantity's derivative by the inputs, after {@link #backward}. */
    public double[][] inputDerivatives() {
        return deltas[0];
    }

    public void forward(double[] weights, int count) {
        for (int layer = 0; layer < layers.count(); layer++) {
            int inputs = layers.width(layer);
            for (int o = 0; o < layers.width(layer + 1); o++) {
                double[] out = values[layer + 1][o];
                Arrays.fill(out, 0, count, weights[layers.biases(layer) + o]);
                Kernels.addCombination(
                        out, weights, layers.matrix(layer) + o * inputs, 1, values[layer], inputs, count);
                if (layer + 1 < layers.count()) {
                    Kernels.tanh(out, count);
                }
            }
        }
    }

    /** Carries the seeds back through the last forward pass, as far as the first {@code wanted} inputs. */
    public void backward(double[] weights, int wanted, int count) {
        for (int layer = layers.count() - 1; layer >= 0; layer--) {
            int inputs = layers.width(layer);
            int outputs = layers.width(layer + 1);
            for (int j = 0; j < (layer == 0 ? wanted : inputs); j++) {
                double[] out = deltas[layer][j];
                Arrays.fill(out, 0, count, 0);
                Kernels.addCombination(
                        out, weights, layers.matrix(layer) + j, inputs, deltas[layer + 1], outputs, count);
                if (layer > 0) {
                    Kernels.timesTanhSlope(out, values[layer][j], count);
                }
            }
        }
    }

    /** After {@link #backward}: adds the derivative by the weights, summed over the points. */
    public void addGradient(double[] gradient, int count) {
        for (int layer = 0; layer < layers.count(); layer++) {
            int outputs = layers.width(layer + 1);
            double[][] delta = deltas[layer + 1];
            Kernels.addProducts(
                    gradient, layers.matrix(layer), delta, outputs, values[layer], layers.width(layer), count);
            for (int o = 0; o < outputs; o++) {
                gradient[layers.biases(layer) + o] += Kernels.dot(delta[o], ones, count);
            }
        }
    }

    /** After {@link #backward}: adds one point's derivative by the weights. */
    public void addPointGradient(double[] gradient, int point) {
        for (int layer = 0; layer < layers.count(); layer++) {
            int inputs = layers.width(layer);
            for (int j = 0; j < inputs; j++) {
                gathered[j] = values[layer][j][point];
            }
            int at = layers.matrix(layer);
            int biases = layers.biases(layer);
            for (int o = 0; o < layers.width(layer + 1); o++, at += inputs) {
                double delta = deltas[layer + 1][o][point];
                for (int j = 0; j < inputs; j++) {
                    gradient[at + j] = Math.fma(delta, gathered[j], gradient[at + j]);
                }
                gradient[biases + o] += delta;
            }
        }
    }
}
