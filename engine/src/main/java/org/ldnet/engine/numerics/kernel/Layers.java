package org.ldnet.engine.numerics.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;

/**
 * The shape of a tanh network with a linear last layer, and its place in a weight vector. Each layer is stored as its
 * matrix, a row per output, then its biases.
 */
public final class Layers {
    private final int[] widths;
    private final int[] starts;

    public Layers(int inputs, List<Integer> hidden, int outputs, int firstWeight) {
        widths = new int[hidden.size() + 2];
        widths[0] = inputs;
        for (int i = 0; i < hidden.size(); i++) {
            widths[i + 1] = hidden.get(i);
        }
        widths[hidden.size() + 1] = outputs;
        starts = new int[widths.length];
        starts[0] = firstWeight;
        for (int layer = 0; layer < count(); layer++) {
            starts[layer + 1] = biases(layer) + widths[layer + 1];
        }
    }

    /** The number of weight layers; layer l maps level l to level l + 1. */
    public int count() {
        return widths.length - 1;
    }

    /** The width of a level: 0 is the input and {@link #count()} the output. */
    public int width(int level) {
        return widths[level];
    }

    public int matrix(int layer) {
        return starts[layer];
    }

    public int biases(int layer) {
        return starts[layer] + widths[layer] * widths[layer + 1];
    }

    /** For each layer, where its weights lie, as {@code [output][input]} with the bias as the last input. */
    public List<int[][]> places() {
        List<int[][]> layers = new ArrayList<>();
        for (int layer = 0; layer < count(); layer++) {
            int inputs = width(layer);
            int[][] places = new int[width(layer + 1)][inputs + 1];
            for (int o = 0; o < places.length; o++) {
                int first = matrix(layer) + o * inputs;
                Arrays.setAll(places[o], j -> first + j);
                places[o][inputs] = biases(layer) + o;
            }
            layers.add(places);
        }
        return layers;
    }

    /** Writes Glorot-uniform matrices, from numbers that are uniform between 0 and 1. */
    public void randomize(double[] weights, DoubleSupplier random) {
        for (int layer = 0; layer < count(); layer++) {
            double limit = Math.sqrt(6.0 / (width(layer) + width(layer + 1)));
            for (int i = matrix(layer); i < biases(layer); i++) {
                weights[i] = limit * (2 * random.getAsDouble() - 1);
            }
        }
    }

    public int start() {
        return starts[0];
    }

    public int end() {
        return starts[count()];
    }
}
