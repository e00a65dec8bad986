package org.ldnet.engine.numerics.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Collects each layer's rows over many short blocks, such as the steps of a few runs, and sums them as long blocks,
 * which is several times quicker. For one thread, and one gradient between flushes.
 */
public final class GatheredSums implements WeightSums {
    private static final int CAPACITY = BlockNetwork.BLOCK;

    private static final class Layer {
        final int at;
        final double[][] left;
        final double[][] right;
        int count;

        Layer(int at, int outputs, int inputs) {
            this.at = at;
            left = new double[outputs][CAPACITY];
            right = new double[inputs][CAPACITY];
        }
    }

    private final WeightSums sums;
    private final List<Layer> layers = new ArrayList<>();
    private final double[] allOnes = new double[CAPACITY];

    public GatheredSums(WeightSums sums) {
        this.sums = sums;
        Arrays.fill(allOnes, 1);
    }

    /** The gradient is complete only after {@link #flush}. */
    @Override
    public void add(double[] out, int at, double[][] left, double[][] right, double[] ones, int count) {
        Layer layer = layer(at, left.length, right.length);
        if (layer.count + count > CAPACITY) {
            flush(out, layer);
        }
        append(left, layer.left, layer.count, count);
        append(right, layer.right, layer.count, count);
        layer.count += count;
    }

    public void flush(double[] out) {
        layers.forEach(layer -> flush(out, layer));
    }

    private void flush(double[] out, Layer layer) {
        if (layer.count > 0) {
            sums.add(out, layer.at, layer.left, layer.right, allOnes, layer.count);
            layer.count = 0;
        }
    }

    private Layer layer(int at, int outputs, int inputs) {
        for (Layer layer : layers) {
            if (layer.at == at) {
                return layer;
            }
        }
        layers.add(new Layer(at, outputs, inputs));
        return layers.get(layers.size() - 1);
    }

    private static void append(double[][] from, double[][] to, int at, int count) {
        for (int row = 0; row < from.length; row++) {
            System.arraycopy(from[row], 0, to[row], at, count);
        }
    }
}
