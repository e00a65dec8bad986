package org.ldnet.engine.numerics.kernel;

import java.util.Arrays;

/** One thread's workspace for running a network on a block of points. All arrays are {@code [feature][point]}. */
public final class BlockNetwork {
    /** Points in a block: long enough to pay for a vector loop's start, short enough for a layer to stay in cache. */
    public static final int BLOCK = 256;

    /** From this many points on, a row is long enough for a loop of tanh of its own. */
    private static final int LONG = 128;

    /** After so many points in short blocks, packing the weights pays. */
    private static final int PACK_AFTER = 8;

    /** The gradients of so few points are added sooner one by one. */
    private static final int FEW = 3;

    private final Layers layers;

    private final double[][][] values;
    private final double[][][] deltas;
    private final double[] ones;
    /** A whole layer's values for a short block, end to end. */
    private final double[] flat;

    /** One point's values before and after a layer. */
    private final double[] gathered;

    private final double[] sums;
    private PackedLayer[] packed = new PackedLayer[0];

    /** The points that short blocks have had with these weights, until they are packed. */
    private int shortPoints;

    private boolean isPacked;

    /** A workspace for up to this many points. */
    public BlockNetwork(Layers layers, int capacity) {
        this.layers = layers;
        int levels = layers.count() + 1;
        int[] sizes = new int[2 * levels + 1];
        Arrays.setAll(sizes, i -> i == 2 * levels ? 1 : layers.width(i % levels));
        double[][][] rows = Rows.aligned(capacity, sizes);
        deltas = Arrays.copyOf(rows, levels);
        values = Arrays.copyOfRange(rows, levels, 2 * levels);
        ones = rows[2 * levels][0];
        Arrays.fill(ones, 1);
        int widest = Arrays.stream(sizes).max().orElseThrow();
        flat = new double[widest * Math.min(capacity, LONG)];
        gathered = new double[widest];
        sums = new double[widest + PackedLayer.PANEL];
    }

    /** Call this whenever the weights may have changed. */
    public void prepare() {
        shortPoints = 0;
        isPacked = false;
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
        if (count < Kernels.SHORT && (isPacked || shortPoints >= PACK_AFTER)) {
            if (!isPacked) {
                pack(weights);
            }
            for (int point = 0; point < count; point++) {
                forwardPoint(point);
            }
            return;
        }
        shortPoints += count < Kernels.SHORT ? count : 0;
        for (int layer = 0; layer < layers.count(); layer++) {
            int inputs = layers.width(layer);
            double[][] outputs = values[layer + 1];
            Dense.Place place = new Dense.Place(layers.matrix(layer), inputs, 1, layers.biases(layer));
            Dense.multiply(outputs, outputs.length, weights, place, values[layer], ones, count);
            if (layer + 1 < layers.count()) {
                activate(weights, layer, count);
            }
        }
    }

    private void pack(double[] weights) {
        if (packed.length == 0) {
            packed = new PackedLayer[layers.count()];
            Arrays.setAll(packed, layer -> new PackedLayer(layers, layer));
        }
        for (PackedLayer layer : packed) {
            layer.pack(weights);
        }
        isPacked = true;
    }

    private void forwardPoint(int point) {
        double[][] inputs = inputs();
        for (int j = 0; j < inputs.length; j++) {
            gathered[j] = inputs[j][point];
        }
        for (int layer = 0; layer < packed.length; layer++) {
            packed[layer].multiply(gathered, sums);
            double[][] level = values[layer + 1];
            if (layer + 1 < packed.length) {
                for (int o = 0; o < level.length; o++) {
                    gathered[o] = Tanh.of(sums[o]);
                    level[o][point] = gathered[o];
                }
            } else {
                for (int o = 0; o < level.length; o++) {
                    level[o][point] = sums[o];
                }
            }
        }
    }

    private void activate(double[] weights, int layer, int count) {
        double[][] level = values[layer + 1];
        if (count < LONG) {
            activateAtOnce(level, count);
        } else {
            activateByRow(level, weights, layer, count);
        }
    }

    private void activateByRow(double[][] level, double[] weights, int layer, int count) {
        for (int o = 0; o < level.length; o++) {
            if (layer > 0 && bound(weights, layer, o) < Tanh.REACH - 1) {
                Tanh.applyWithin(level[o], count);
            } else {
                Tanh.apply(level[o], count);
            }
        }
    }

    /** The most that an output's size can be when the inputs lie between -1 and 1. */
    private double bound(double[] weights, int layer, int output) {
        int inputs = layers.width(layer);
        double sum = Math.abs(weights[layers.biases(layer) + output]);
        for (int j = 0, at = layers.matrix(layer) + output * inputs; j < inputs; j++) {
            sum += Math.abs(weights[at + j]);
        }
        return sum;
    }

    /** In one loop for the layer, since each vector loop begins and ends with scalar turns, and tanh's are dear. */
    private void activateAtOnce(double[][] level, int count) {
        for (int o = 0; o < level.length; o++) {
            System.arraycopy(level[o], 0, flat, o * count, count);
        }
        Tanh.apply(flat, level.length * count);
        for (int o = 0; o < level.length; o++) {
            System.arraycopy(flat, o * count, level[o], 0, count);
        }
    }

    /** Carries the seeds back through the last forward pass, as far as the first {@code wanted} inputs. */
    public void backward(double[] weights, int wanted, int count) {
        for (int layer = layers.count() - 1; layer >= 0; layer--) {
            int inputs = layers.width(layer);
            Dense.Place transposed = new Dense.Place(layers.matrix(layer), 1, inputs, -1);
            Dense.multiply(
                    deltas[layer], layer == 0 ? wanted : inputs, weights, transposed, deltas[layer + 1], ones, count);
            for (int j = 0; layer > 0 && j < inputs; j++) {
                Tanh.timesSlope(deltas[layer][j], values[layer][j], count);
            }
        }
    }

    /** After {@link #backward}: adds the derivative by the weights, summed over the points. */
    public void addGradient(double[] gradient, int count, WeightSums adder) {
        for (int layer = 0; layer < layers.count(); layer++) {
            adder.add(gradient, layers.matrix(layer), deltas[layer + 1], values[layer], ones, count);
        }
    }

    /** After {@link #backward}: the same for the points from one up to another, which may be few. */
    public void addPointGradients(double[] gradient, int from, int to) {
        for (int layer = 0; layer < layers.count(); layer++) {
            int at = layers.matrix(layer);
            if (to - from <= FEW) {
                for (int point = from; point < to; point++) {
                    Kernels.addOuterProduct(gradient, at, deltas[layer + 1], values[layer], point);
                }
            } else {
                Dense.addProducts(gradient, at, deltas[layer + 1], values[layer], ones, from, to);
            }
        }
    }
}
