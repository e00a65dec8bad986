package org.ldnet.engine.model.baseline;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.ldnet.engine.numerics.kernel.Layers;
import org.ldnet.engine.numerics.kernel.Tanh;
import org.ldnet.engine.numerics.linalg.Backend;
import org.ldnet.engine.numerics.linalg.Product;

/**
 * A tanh network with given weights, on matrix products, for one thread. Arrays are flat {@code [row][feature]}. It sums
 * the derivative by its weights over all backward passes.
 */
public final class Perceptron {
    private final Layers layers;
    private final Backend backend;
    private final double[] weights;
    private final double[][] matrices;
    private final double[][] byMatrix;
    private final double[][] byBias;

    /**
     * One forward pass.
     *
     * @param pullBack takes some quantity's derivative by the values, and gives its derivative by the inputs
     */
    public record Pass(double[] values, UnaryOperator<double[]> pullBack) {
        public double[] backward(double[] byValues) {
            return pullBack.apply(byValues);
        }
    }

    public Perceptron(Layers layers, double[] weights, Backend backend) {
        this.layers = layers;
        this.backend = backend;
        this.weights = weights;
        matrices = new double[layers.count()][];
        byMatrix = new double[layers.count()][];
        byBias = new double[layers.count()][];
        for (int layer = 0; layer < layers.count(); layer++) {
            matrices[layer] = Arrays.copyOfRange(weights, layers.matrix(layer), layers.biases(layer));
            byMatrix[layer] = new double[matrices[layer].length];
            byBias[layer] = new double[layers.width(layer + 1)];
        }
    }

    public Pass forward(double[] inputs, int rows) {
        double[][] levels = new double[layers.count() + 1][];
        levels[0] = inputs;
        for (int layer = 0; layer < layers.count(); layer++) {
            int width = layers.width(layer + 1);
            double[] next = new double[rows * width];
            for (int row = 0; row < rows; row++) {
                System.arraycopy(weights, layers.biases(layer), next, row * width, width);
            }
            Product.RIGHT_TRANSPOSED.add(
                    backend, rows, width, layers.width(layer), levels[layer], matrices[layer], next);
            if (layer + 1 < layers.count()) {
                Tanh.apply(next, next.length);
            }
            levels[layer + 1] = next;
        }
        return new Pass(levels[layers.count()], seeds -> backward(levels, seeds, rows));
    }

    private double[] backward(double[][] levels, double[] seeds, int rows) {
        double[] delta = seeds;
        for (int layer = layers.count() - 1; layer >= 0; layer--) {
            int outputs = layers.width(layer + 1);
            int inputs = layers.width(layer);
            Product.LEFT_TRANSPOSED.add(backend, outputs, inputs, rows, delta, levels[layer], byMatrix[layer]);
            double[] bias = byBias[layer];
            for (int row = 0; row < rows; row++) {
                for (int o = 0; o < outputs; o++) {
                    bias[o] += delta[row * outputs + o];
                }
            }
            delta = Product.PLAIN.of(backend, rows, inputs, outputs, delta, matrices[layer]);
            if (layer > 0) {
                Tanh.timesSlope(delta, levels[layer], delta.length);
            }
        }
        return delta;
    }

    /** Adds what the backward passes have summed, at this network's place in the weights. */
    public void addGradient(double[] gradient) {
        for (int layer = 0; layer < layers.count(); layer++) {
            for (int i = 0; i < byMatrix[layer].length; i++) {
                gradient[layers.matrix(layer) + i] += byMatrix[layer][i];
            }
            for (int i = 0; i < byBias[layer].length; i++) {
                gradient[layers.biases(layer) + i] += byBias[layer][i];
            }
        }
    }
}
