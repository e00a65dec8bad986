package org.ldnet.engine.model.baseline;

import java.util.List;
import org.apache.commons.math3.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.numerics.kernel.Layers;
import org.ldnet.engine.numerics.linalg.Backend;
import org.ldnet.engine.numerics.optimizer.Stepper;

/**
 * A neural ODE by forward Euler: s + h (NN(s, u) - NN(0, u_eq)).
 *
 * @param h the time step over the time scale
 * @param equilibrium the scaled inputs at rest; null if the last term is left out
 */
record OdeCell(Layers layers, double h, double @Nullable [] equilibrium) implements Cell {
    /** Small first rates keep the states of a long sample near their start, where gradients are tame. */
    private static final double FIRST_RATE = 0.1;

    @Override
    public int stateSize() {
        return layers.width(layers.count());
    }

    @Override
    public List<Layers> networks() {
        return List.of(layers);
    }

    @Override
    public void prepare(double[] weights, int steps, RandomGenerator random) {
        for (int i = layers.matrix(layers.count() - 1); i < layers.end(); i++) {
            weights[i] *= FIRST_RATE;
        }
    }

    @Override
    public Stepper bind(double[] weights, Backend backend) {
        Perceptron network = new Perceptron(layers, weights, backend);
        return new Stepper() {
            @Override
            public Perceptron.Pass step(double[] states, double[] inputs, int rows) {
                return advance(network, states, inputs, rows);
            }

            @Override
            public void addGradient(double[] gradient) {
                network.addGradient(gradient);
            }
        };
    }

    /** The state of rest goes through the network as one more row. */
    private Perceptron.Pass advance(Perceptron network, double[] states, double[] inputs, int rows) {
        int size = stateSize();
        int width = layers.width(0);
        boolean rests = equilibrium != null;
        double[] joined = new double[(rows + 1) * width];
        for (int row = 0; row < rows; row++) {
            System.arraycopy(states, row * size, joined, row * width, size);
            System.arraycopy(inputs, row * (width - size), joined, row * width + size, width - size);
        }
        if (equilibrium != null) {
            System.arraycopy(equilibrium, 0, joined, rows * width + size, width - size);
        }
        Perceptron.Pass rates = network.forward(joined, rests ? rows + 1 : rows);
        double[] next = states.clone();
        for (int row = 0; row < rows; row++) {
            for (int a = 0; a < size; a++) {
                double rest = rests ? rates.values()[rows * size + a] : 0;
                next[row * size + a] += h * (rates.values()[row * size + a] - rest);
            }
        }
        return new Perceptron.Pass(next, byNext -> {
            double[] seeds = new double[(rows + 1) * size];
            for (int row = 0; row < rows; row++) {
                for (int a = 0; a < size; a++) {
                    seeds[row * size + a] = h * byNext[row * size + a];
                    seeds[rows * size + a] -= seeds[row * size + a];
                }
            }
            double[] byJoined = rates.backward(seeds);
            double[] byStates = byNext.clone();
            for (int row = 0; row < rows; row++) {
                for (int a = 0; a < size; a++) {
                    byStates[row * size + a] += byJoined[row * width + a];
                }
            }
            return byStates;
        });
    }
}
