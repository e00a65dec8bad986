package org.ldnet.engine.kernel;

/**
 * One thread's workspace for running a network on one point at a time, as a recurrence must. The values of all levels
 * lie one after another in a record on the caller's tape, inputs first.
 */
public final class PointNetwork {
    private final Layers layers;
    private final int[] levels;
    private final double[] deltas;

    public PointNetwork(Layers layers) {
        this.layers = layers;
        levels = new int[layers.count() + 2];
        for (int level = 0; level <= layers.count(); level++) {
            levels[level + 1] = levels[level] + layers.width(level);
        }
        deltas = new double[recordLength()];
    }

    public int recordLength() {
        return levels[layers.count() + 1];
    }

    /** Where the outputs start within a record. */
    public int outputs() {
        return levels[layers.count()];
    }

    /** Completes the record at {@code at}, whose inputs the caller has written. */
    public void forward(double[] weights, double[] tape, int at) {
        for (int layer = 0; layer < layers.count(); layer++) {
            int inputs = layers.width(layer);
            int outputs = layers.width(layer + 1);
            int in = at + levels[layer];
            int out = in + inputs;
            affine(weights, layers.matrix(layer), tape, in, inputs, outputs);
            if (layer + 1 < layers.count()) {
                for (int o = out; o < out + outputs; o++) {
                    tape[o] = Kernels.tanh(tape[o]);
                }
            }
        }
    }

    /**
     * Adds the derivative of seeds . outputs by the weights to the gradient.
     *
     * @return a workspace that starts with the derivative by the inputs
     */
    public double[] backward(double[] weights, double[] tape, int at, double[] seeds, double[] gradient) {
        System.arraycopy(seeds, 0, deltas, outputs(), layers.width(layers.count()));
        for (int layer = layers.count() - 1; layer >= 0; layer--) {
            int inputs = layers.width(layer);
            int in = levels[layer];
            int row = layers.matrix(layer);
            int biases = layers.biases(layer);
            for (int j = in; j < in + inputs; j++) {
                deltas[j] = 0;
            }
            for (int o = 0; o < layers.width(layer + 1); o++, row += inputs) {
                double delta = deltas[in + inputs + o];
                if (delta != 0) {
                    gradient[biases + o] += delta;
                    for (int j = 0; j < inputs; j++) {
                        gradient[row + j] = Math.fma(delta, tape[at + in + j], gradient[row + j]);
                        deltas[in + j] = Math.fma(delta, weights[row + j], deltas[in + j]);
                    }
                }
            }
            for (int j = in; layer > 0 && j < in + inputs; j++) {
                deltas[j] *= Math.fma(-tape[at + j], tape[at + j], 1);
            }
        }
        return deltas;
    }

    /** Four outputs at a time, since one short sum alone would wait on its own latency. */
    private static void affine(double[] weights, int matrix, double[] tape, int in, int inputs, int outputs) {
        int biases = matrix + inputs * outputs;
        int out = in + inputs;
        int o = 0;
        for (; o + 4 <= outputs; o += 4) {
            int row = matrix + o * inputs;
            double a = weights[biases + o];
            double b = weights[biases + o + 1];
            double c = weights[biases + o + 2];
            double d = weights[biases + o + 3];
            for (int j = 0; j < inputs; j++) {
                double x = tape[in + j];
                a = Math.fma(weights[row + j], x, a);
                b = Math.fma(weights[row + inputs + j], x, b);
                c = Math.fma(weights[row + 2 * inputs + j], x, c);
                d = Math.fma(weights[row + 3 * inputs + j], x, d);
            }
            tape[out + o] = a;
            tape[out + o + 1] = b;
            tape[out + o + 2] = c;
            tape[out + o + 3] = d;
        }
        for (; o < outputs; o++) {
            double sum = weights[biases + o];
            for (int j = 0; j < inputs; j++) {
                sum = Math.fma(weights[matrix + o * inputs + j], tape[in + j], sum);
            }
            tape[out + o] = sum;
        }
    }
}
