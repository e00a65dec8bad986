package org.ldnet.engine.model.baseline;

import java.util.List;
import org.apache.commons.math3.random.RandomGenerator;
import org.ldnet.engine.numerics.kernel.Layers;
import org.ldnet.engine.numerics.kernel.Tanh;
import org.ldnet.engine.numerics.linalg.Backend;
import org.ldnet.engine.numerics.optimizer.Stepper;

/**
 * Hochreiter and Schmidhuber's long short-term memory, with a linear map from its output to the code. A state is the
 * code, the output and the memory. The gates come in the order input, forget, output, candidate.
 */
record LstmCell(Layers gates, Layers readout) implements Cell {
    private static final int GATES = 4;

    static LstmCell of(int latent, int inputs, int units, int firstWeight) {
        Layers gates = new Layers(units + inputs, List.of(), GATES * units, firstWeight);
        return new LstmCell(gates, new Layers(units, List.of(), latent, gates.end()));
    }

    @Override
    public int stateSize() {
        return readout.width(1) + 2 * readout.width(0);
    }

    @Override
    public List<Layers> networks() {
        return List.of(gates, readout);
    }

    /** Gives the units memories from one step to a whole sample long, or slow changes would never be learned. */
    @Override
    public void prepare(double[] weights, int steps, RandomGenerator random) {
        int units = readout.width(0);
        for (int unit = 0; unit < units; unit++) {
            double forget = random.nextDouble() * Math.log(steps + 1.0);
            weights[gates.biases(0) + unit] = -forget / 2;
            weights[gates.biases(0) + units + unit] = forget;
        }
    }

    @Override
    public Stepper bind(double[] weights, Backend backend) {
        return new Bound(new Perceptron(gates, weights, backend), new Perceptron(readout, weights, backend));
    }

    private final class Bound implements Stepper {
        private final int units = readout.width(0);
        private final int latent = readout.width(1);
        private final int size = stateSize();
        private final int width = gates.width(0);
        private final Perceptron gating;
        private final Perceptron reading;

        Bound(Perceptron gating, Perceptron reading) {
            this.gating = gating;
            this.reading = reading;
        }

        @Override
        public Perceptron.Pass step(double[] states, double[] inputs, int rows) {
            double[] joined = new double[rows * width];
            for (int row = 0; row < rows; row++) {
                System.arraycopy(states, row * size + latent, joined, row * width, units);
                System.arraycopy(inputs, row * (width - units), joined, row * width + units, width - units);
            }
            Perceptron.Pass raw = gating.forward(joined, rows);
            double[] gate = opened(raw.values(), rows);
            double[] next = new double[states.length];
            double[] squashed = new double[rows * units];
            for (int row = 0; row < rows; row++) {
                for (int unit = 0, g = row * GATES * units, m = memory(row); unit < units; unit++, g++, m++) {
                    next[m] = gate[g + units] * states[m] + gate[g] * gate[g + 3 * units];
                    squashed[row * units + unit] = next[m];
                }
            }
            Tanh.apply(squashed, squashed.length);
            double[] output = new double[squashed.length];
            for (int row = 0; row < rows; row++) {
                for (int unit = 0; unit < units; unit++) {
                    output[row * units + unit] = gate[(row * GATES + 2) * units + unit] * squashed[row * units + unit];
                }
            }
            Perceptron.Pass code = reading.forward(output, rows);
            for (int row = 0; row < rows; row++) {
                System.arraycopy(code.values(), row * latent, next, row * size, latent);
                System.arraycopy(output, row * units, next, row * size + latent, units);
            }
            return new Perceptron.Pass(next, byNext -> pullBack(byNext, states, gate, squashed, raw, code));
        }

        /** The logistic function is (1 + tanh(x / 2)) / 2, so one pass of tanh serves all gates. */
        private double[] opened(double[] raw, int rows) {
            double[] gate = raw.clone();
            for (int row = 0; row < rows; row++) {
                for (int g = row * GATES * units; g < (row * GATES + 3) * units; g++) {
                    gate[g] *= 0.5;
                }
            }
            Tanh.apply(gate, gate.length);
            for (int row = 0; row < rows; row++) {
                for (int g = row * GATES * units; g < (row * GATES + 3) * units; g++) {
                    gate[g] = 0.5 * gate[g] + 0.5;
                }
            }
            return gate;
        }

        private double[] pullBack(
                double[] byNext,
                double[] states,
                double[] gate,
                double[] squashed,
                Perceptron.Pass raw,
                Perceptron.Pass code) {
            int rows = states.length / size;
            double[] byCode = new double[rows * latent];
            for (int row = 0; row < rows; row++) {
                System.arraycopy(byNext, row * size, byCode, row * latent, latent);
            }
            double[] byOutput = code.backward(byCode);
            double[] byStates = new double[states.length];
            double[] byRaw = new double[gate.length];
            for (int row = 0; row < rows; row++) {
                for (int unit = 0, g = row * GATES * units, m = memory(row); unit < units; unit++, g++, m++) {
                    double input = gate[g];
                    double forget = gate[g + units];
                    double output = gate[g + 2 * units];
                    double candidate = gate[g + 3 * units];
                    double tanh = squashed[row * units + unit];
                    double out = byOutput[row * units + unit] + byNext[m - units];
                    double byMemory = byNext[m] + out * output * (1 - tanh * tanh);
                    byRaw[g] = byMemory * candidate * input * (1 - input);
                    byRaw[g + units] = byMemory * states[m] * forget * (1 - forget);
                    byRaw[g + 2 * units] = out * tanh * output * (1 - output);
                    byRaw[g + 3 * units] = byMemory * input * (1 - candidate * candidate);
                    byStates[m] = byMemory * forget;
                }
            }
            double[] byJoined = raw.backward(byRaw);
            for (int row = 0; row < rows; row++) {
                System.arraycopy(byJoined, row * width, byStates, row * size + latent, units);
            }
            return byStates;
        }

        private int memory(int row) {
            return row * size + latent + units;
        }

        @Override
        public void addGradient(double[] gradient) {
            gating.addGradient(gradient);
            reading.addGradient(gradient);
        }
    }
}
