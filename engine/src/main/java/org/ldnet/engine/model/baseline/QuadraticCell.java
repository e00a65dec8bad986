package org.ldnet.engine.model.baseline;

import java.util.Arrays;
import java.util.List;
import org.ldnet.engine.numerics.kernel.Layers;
import org.ldnet.engine.numerics.linalg.Backend;
import org.ldnet.engine.numerics.optimizer.Stepper;

/**
 * A rate that is a polynomial of second degree in the state and the inputs, by forward Euler. Model files up to version 5 have it as
 * the dynamics of POD. It only predicts.
 *
 * @param layers one linear layer, from the {@link #terms} to the rates
 * @param h the time step over the time scale
 */
public record QuadraticCell(Layers layers, double h) implements Cell {
    /** Training codes lie within 1 of zero. Quadratic models can blow up, and this bound keeps predictions finite. */
    private static final double BOUND = 2;

    static QuadraticCell of(int latent, int inputs, double h, int firstWeight) {
        return new QuadraticCell(new Layers(termCount(latent + inputs), List.of(), latent, firstWeight), h);
    }

    private static int termCount(int variables) {
        return variables * (variables + 3) / 2;
    }

    /** Writes the variables, then each product of two, starting at an index. */
    private static void terms(double[] variables, double[] out, int at) {
        System.arraycopy(variables, 0, out, at, variables.length);
        int next = at + variables.length;
        for (int i = 0; i < variables.length; i++) {
            for (int j = 0; j <= i; j++) {
                out[next++] = variables[i] * variables[j];
            }
        }
    }

    @Override
    public int stateSize() {
        return layers.width(1);
    }

    @Override
    public List<Layers> networks() {
        return List.of(layers);
    }

    @Override
    public Stepper bind(double[] weights, Backend backend) {
        Perceptron operator = new Perceptron(layers, weights, backend);
        int size = stateSize();
        return new Stepper() {
            @Override
            public Perceptron.Pass step(double[] states, double[] inputs, int rows) {
                int count = inputs.length / rows;
                double[] variables = new double[size + count];
                double[] terms = new double[rows * layers.width(0)];
                for (int row = 0; row < rows; row++) {
                    System.arraycopy(states, row * size, variables, 0, size);
                    System.arraycopy(inputs, row * count, variables, size, count);
                    terms(variables, terms, row * layers.width(0));
                }
                double[] next = operator.forward(terms, rows).values();
                Arrays.setAll(next, i -> Math.max(-BOUND, Math.min(BOUND, states[i] + h * next[i])));
                return new Perceptron.Pass(next, byNext -> {
                    throw new UnsupportedOperationException("a quadratic model is not trained by gradients");
                });
            }

            @Override
            public void addGradient(double[] gradient) {
                operator.addGradient(gradient);
            }
        };
    }
}
