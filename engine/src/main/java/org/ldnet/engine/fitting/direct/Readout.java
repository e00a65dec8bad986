package org.ldnet.engine.fitting.direct;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.model.ode.Trajectory;
import org.ldnet.engine.numerics.kernel.Layers;
import org.ldnet.engine.numerics.kernel.Tanh;
import org.ldnet.engine.numerics.kernel.Workers;
import org.ldnet.engine.numerics.linalg.Backend;
import org.ldnet.engine.numerics.linalg.Matrices;
import org.ldnet.engine.numerics.linalg.Modes;
import org.ldnet.engine.numerics.linalg.Product;
import org.ldnet.engine.numerics.optimizer.Bfgs;
import org.ldnet.engine.numerics.optimizer.Differentiable;
import org.ldnet.engine.numerics.optimizer.Stepper;

/**
 * Fits the map from what a decoder reads to the coefficients: a linear layer, and perhaps a network with one hidden layer beside it.
 * By Golub and Pereyra's variable projection only the hidden layer is searched, and all the rest is a regression.
 */
public final class Readout {
    /** The inputs' share of what the hidden layer reads at first, beside states. */
    private static final double INPUT_SHARE = 0.3;

    /** The same without states. Neurons that bend gently interpolate few runs best. */
    private static final double STEADY_SHARE = 0.4;

    private static final int MAIN_TARGETS = 24;
    /** States beyond this have blown up. */
    private static final double BOUNDED = 1e6;

    private final int rows;
    private final int width;
    private final int targets;

    /** With a last column of ones. */
    private final Slabs arguments;

    private final Slabs wanted;
    private final double[] means;

    /** The hidden layer is searched in arguments times these. Small states count for more than their size, but not fully. */
    private final double[] scales;

    private @Nullable LastLayer regression;

    /** @param states how many of the arguments are states */
    public Readout(List<double[]> read, List<double[]> coefficients, int states) {
        rows = read.size();
        width = read.get(0).length + 1;
        targets = coefficients.get(0).length;
        arguments = Slabs.of(read, width);
        wanted = Slabs.of(coefficients, targets);
        means = arguments.means();
        means[width - 1] = 0;
        double[] deviations =
                Arrays.stream(arguments.squares(means)).map(Math::sqrt).toArray();
        double sum = Arrays.stream(deviations, 0, states).sum();
        scales = new double[width];
        Arrays.setAll(
                scales,
                j -> j == width - 1
                        ? 1
                        : j < states
                                ? 1 / Math.sqrt(sum * Math.max(deviations[j], 1e-6 * sum) + 1e-12)
                                : (states == 0 ? STEADY_SHARE : INPUT_SHARE) / Math.sqrt(width - 1.0 - states));
    }

    /** What a decoder without coordinates reads at a time of a run that starts at its first step. */
    public static double[] arguments(Architecture form, Trajectory path, double time) {
        double position = time / form.ode().dt();
        int size = form.latent();
        int at = ((int) position) * size;
        double share = position - (int) position;
        double[] states = path.states();
        double[] read = new double[size + form.directInputs()];
        for (int a = 0; a < read.length; a++) {
            read[a] = a < size
                    ? states[at + a] + share * (states[at + size + a] - states[at + a])
                    : path.forcing().signals().get(a - size).mean(time, time);
        }
        return read;
    }

    /** False if the states among some arguments have blown up. */
    public static boolean isBounded(List<double[]> arguments) {
        for (double[] row : arguments) {
            for (double value : row) {
                if (!(Math.abs(value) < BOUNDED)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Writes the linear layer alone, and gives each target's mean squared error. */
    public double[] fitLinear(Layers linear, double ridge, double[] weights) {
        write(regression().solve(Slabs.zeros(rows, 0), ridge, 0), 0, linear, 0, weights);
        return errors(linear, weights);
    }

    private LastLayer regression() {
        if (regression == null) {
            regression = new LastLayer(arguments, wanted);
        }
        return regression;
    }

    /** Each target's mean squared error under a linear layer. */
    public double[] errors(Layers linear, double[] weights) {
        return squares(left(linear, weights));
    }

    /** Its errors, as {@code [row][target]}. */
    public double[] residuals(Layers linear, double[] weights) {
        return Matrices.flat(left(linear, weights).parts());
    }

    private Slabs left(Layers linear, double[] weights) {
        double[] factors = new double[width * targets];
        int[][] places = linear.places().get(0);
        Arrays.setAll(factors, at -> weights[places[at % targets][at / targets]]);
        return wanted.negated().add(arguments, Product.PLAIN, factors);
    }

    /** Writes a random hidden layer, each of whose neurons bends at one of the rows. */
    public void drawHidden(Layers network, double[] weights, RandomGenerator random) {
        int hidden = network.width(1);
        double[] layer = new double[width * hidden];
        for (int h = 0; h < hidden; h++) {
            int row = random.nextInt(rows);
            for (int j = 0; j < width - 1; j++) {
                layer[j * hidden + h] = random.nextGaussian();
                double scaled = (arguments.get(row, j) - means[j]) * scales[j];
                layer[(width - 1) * hidden + h] -= layer[j * hidden + h] * scaled;
            }
        }
        writeHidden(layer, network, weights);
    }

    /**
     * Moves the hidden layer on, writes all weights of the decoder, and gives each target's mean squared error.
     *
     * @param ridge the penalty on the linear layer, as {@code alpha} is that on the network's last
     */
    public double[] fit(
            Layers linear, Layers network, double ridge, double alpha, int steps, double[] weights, Workers workers) {
        double[] layer = readHidden(network, weights);
        LastLayer main = regression().of(mainTargets(ridge));
        try (Bfgs search = Bfgs.limitedMemory()) {
            Differentiable loss = (at, gradient) -> logLoss(at, main, ridge, alpha, gradient);
            for (int step = 0; step < steps && !workers.isStopped(); step++) {
                if (search.descend(loss, layer) != Stepper.Outcome.MOVED) {
                    break;
                }
            }
        }
        Slabs activations = activations(layer);
        double[] factors = regression().solve(activations, ridge, alpha);
        writeHidden(layer, network, weights);
        write(factors, 0, linear, 0, weights);
        write(Arrays.copyOf(factors, factors.length + targets), width, network, 1, weights);
        return squares(regression().residuals(activations, factors));
    }

    /** The leading directions of what a linear layer leaves. They decide the hidden layer as all targets would, for far less work. */
    private Slabs mainTargets(double ridge) {
        Slabs none = Slabs.zeros(rows, 0);
        Slabs left = regression().residuals(none, regression().solve(none, ridge, 0));
        double[][] directions = Modes.of(List.of(Matrices.flat(left.parts())), targets, MAIN_TARGETS, Backend.best())
                .vectors();
        return directions.length == 0
                ? Slabs.zeros(rows, 1)
                : Slabs.zeros(rows, directions.length)
                        .add(wanted, Product.RIGHT_TRANSPOSED, MathArrays.concatenate(directions));
    }

    /** The logarithm makes the steps the same whatever the size of the error. */
    private double logLoss(double[] layer, LastLayer main, double ridge, double alpha, double[] gradient) {
        Slabs activations = activations(layer);
        int hidden = activations.width();
        double[] factors = main.solve(activations, ridge, alpha);
        Slabs residuals = main.residuals(activations, factors);
        double loss = StatUtils.sum(squares(residuals)) + Double.MIN_NORMAL;
        for (int at = 0; at < factors.length; at++) {
            loss += main.penalty(at / residuals.width(), ridge, alpha) * factors[at] * factors[at];
        }
        // The factors are at their best, so their own change adds nothing to the gradient.
        Slabs back = Slabs.zeros(rows, hidden).add(residuals, Product.RIGHT_TRANSPOSED, main.ofActivations(factors));
        for (int p = 0; p < back.parts().size(); p++) {
            double[] part = back.parts().get(p);
            Tanh.timesSlope(part, activations.parts().get(p), part.length);
        }
        double[] plain = arguments.moments(back);
        for (int at = 0; at < gradient.length; at++) {
            double byBias = plain[(width - 1) * hidden + at % hidden];
            gradient[at] = 2 / loss * (plain[at] - means[at / hidden] * byBias) * scales[at / hidden];
        }
        return Math.log(loss);
    }

    private Slabs activations(double[] layer) {
        Slabs sums = Slabs.zeros(rows, layer.length / width).add(arguments, Product.PLAIN, unscaled(layer));
        sums.parts().forEach(part -> Tanh.apply(part, part.length));
        return sums;
    }

    private static double[] squares(Slabs residuals) {
        return residuals.squares(new double[residuals.width()]);
    }

    /** A layer and its biases are the factors of the regressors from one on. */
    private void write(double[] factors, int first, Layers layers, int layer, double[] weights) {
        int[][] places = layers.places().get(layer);
        for (int target = 0; target < places.length; target++) {
            for (int j = 0; j < places[target].length; j++) {
                weights[places[target][j]] = factors[(first + j) * places.length + target];
            }
        }
    }

    /** The hidden layer is {@code [argument][neuron]}, on the scaled arguments. This is the same on the plain ones. */
    private double[] unscaled(double[] layer) {
        int hidden = layer.length / width;
        double[] plain = layer.clone();
        for (int at = 0; at < (width - 1) * hidden; at++) {
            plain[at] *= scales[at / hidden];
            plain[(width - 1) * hidden + at % hidden] -= plain[at] * means[at / hidden];
        }
        return plain;
    }

    private void writeHidden(double[] layer, Layers network, double[] weights) {
        write(unscaled(layer), 0, network, 0, weights);
    }

    private double[] readHidden(Layers network, double[] weights) {
        int[][] places = network.places().get(0);
        double[] layer = new double[width * places.length];
        for (int h = 0; h < places.length; h++) {
            for (int j = 0; j < width; j++) {
                layer[j * places.length + h] += weights[places[h][j]] / scales[j];
                layer[(width - 1) * places.length + h] += weights[places[h][j]] * means[j];
            }
        }
        return layer;
    }
}
