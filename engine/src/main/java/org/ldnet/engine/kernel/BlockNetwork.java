package org.ldnet.engine.kernel;

import java.util.Arrays;
import java.util.stream.IntStream;

/** One thread's workspace for running a network on a block of points. All arrays are {@code [feature][point]}. */
public final class BlockNetwork {
    /** Points in a block: long enough to pay for a vector loop's start, short enough for a layer to stay in cache. */
    public static final int BLOCK = 256;

    private final Layers layers;
    private final double[][][] values;
    private final double[][][] deltas;
    private final double[] ones;
    /** A whole layer's values, end to end. */
    private final double[] flat;

    private final double[] gathered;

    /** A workspace for up to this many points. */
    public BlockNetwork(Layers layers, int capacity) {
        this(layers, levels(layers, capacity), capacity);
    }

    private BlockNetwork(Layers layers, double[][][] values, int capacity) {
        this.layers = layers;
        this.values = values;
        deltas = levels(layers, capacity);
        int widest = Arrays.stream(values).mapToInt(level -> level.length).max().orElseThrow();
        flat = new double[widest * capacity];
        gathered = new double[widest];
        ones = new double[capacity];
        Arrays.fill(ones, 1);
    }

    /** A workspace for another backward pass over this one's forward pass. */
    public BlockNetwork sharingForward() {
        return new BlockNetwork(layers, values, ones.length);
    }

    private static double[][][] levels(Layers layers, int capacity) {
        return Rows.aligned(
                capacity,
                IntStream.rangeClosed(0, layers.count()).map(layers::width).toArray());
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
            double[][] outputs = values[layer + 1];
            for (int o = 0; o < outputs.length; o++) {
                double bias = weights[layers.biases(layer) + o];
                Kernels.combine(outputs[o], bias, weights, layers.matrix(layer) + o * inputs, 1, values[layer], count);
            }
            if (layer + 1 < layers.count()) {
                activate(outputs, count);
            }
        }
    }

    /** In one loop for the layer, since each vector loop begins and ends with scalar turns, and tanh's are dear. */
    private void activate(double[][] level, int count) {
        for (int o = 0; o < level.length; o++) {
            System.arraycopy(level[o], 0, flat, o * count, count);
        }
        Kernels.tanh(flat, level.length * count);
        for (int o = 0; o < level.length; o++) {
            System.arraycopy(flat, o * count, level[o], 0, count);
        }
    }

    /** Carries the seeds back through the last forward pass, as far as the first {@code wanted} inputs. */
    public void backward(double[] weights, int wanted, int count) {
        for (int layer = layers.count() - 1; layer >= 0; layer--) {
            int inputs = layers.width(layer);
            for (int j = 0; j < (layer == 0 ? wanted : inputs); j++) {
                Kernels.combine(
                        deltas[layer][j], 0, weights, layers.matrix(layer) + j, inputs, deltas[layer + 1], count);
                if (layer > 0) {
                    Kernels.timesTanhSlope(deltas[layer][j], values[layer][j], count);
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
            double[][] inputs = values[layer];
            for (int j = 0; j < inputs.length; j++) {
                gathered[j] = inputs[j][point];
            }
            Kernels.addOuterProduct(gradient, layers.matrix(layer), deltas[layer + 1], point, gathered, inputs.length);
        }
    }
}
