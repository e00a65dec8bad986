package org.ldnet.engine.fitting.direct;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.model.ode.Trajectory;
import org.ldnet.engine.numerics.kernel.Kernels;
import org.ldnet.engine.numerics.kernel.Layers;
import org.ldnet.engine.numerics.kernel.Tanh;
import org.ldnet.engine.numerics.kernel.Workers;
import org.ldnet.engine.numerics.linalg.Backend;
import org.ldnet.engine.numerics.linalg.Matrices;
import org.ldnet.engine.numerics.linalg.Modes;
import org.ldnet.engine.numerics.linalg.Product;
import org.ldnet.engine.numerics.linalg.Ridge;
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

    /** {@code [row][argument]} with a last column of ones, and {@code [row][target]}. */
    private final double[] arguments;

    private final double[] wanted;
    private final double[] means;

    /** The hidden layer is searched in arguments times these. Small states count for more than their size, but not fully. */
    private final double[] scales;

    private final double[] scaled;

    /** @param states how many of the arguments are states */
    public Readout(List<double[]> read, List<double[]> coefficients, int states) {
        rows = read.size();
        width = read.get(0).length + 1;
        targets = coefficients.get(0).length;
        arguments = Matrices.flat(read.stream()
                .map(row -> MathArrays.concatenate(row, new double[] {1}))
                .toList());
        wanted = Matrices.flat(coefficients);
        means = new double[width];
        double[] deviations = new double[width - 1];
        for (int j = 0; j < deviations.length; j++) {
            int own = j;
            double[] column = read.stream().mapToDouble(row -> row[own]).toArray();
            means[j] = StatUtils.mean(column);
            deviations[j] = Math.sqrt(StatUtils.populationVariance(column));
        }
        double sum = Arrays.stream(deviations, 0, states).sum();
        scales = new double[width];
        Arrays.setAll(
                scales,
                j -> j == width - 1
                        ? 1
                        : j < states
                                ? 1 / Math.sqrt(sum * Math.max(deviations[j], 1e-6 * sum) + 1e-12)
                                : (states == 0 ? STEADY_SHARE : INPUT_SHARE) / Math.sqrt(width - 1.0 - states));
        scaled = new double[arguments.length];
        Arrays.setAll(scaled, at -> (arguments[at] - means[at % width]) * scales[at % width]);
    }

    /** What a decoder without coordinates reads at a time of a run that starts at its first step. */
    public static double[] arguments(Architecture form, Trajectory path, double time) {
        double position = time / form.ode().dt();
        int size = form.latent();
        int at = ((int) position) * size;
        double[] states = path.states();
        double[] read = new double[size + form.directInputs()];
        Arrays.setAll(
                read,
                a -> a < size
                        ? states[at + a] + position % 1 * (states[at + size + a] - states[at + a])
                        : path.forcing().signals().get(a - size).mean(time, time));
        return read;
    }

    /** False if the states among some arguments have blown up. */
    public static boolean isBounded(List<double[]> arguments) {
        return arguments.stream().flatMapToDouble(Arrays::stream).allMatch(value -> Math.abs(value) < BOUNDED);
    }

    /** Writes the linear layer alone, and gives each target's mean squared error. */
    public double[] fitLinear(Layers linear, double ridge, double[] weights) {
        write(new Ridge(rows, arguments, wanted).solve(penalties(0, ridge, 0)), 0, linear, 0, weights);
        return errors(linear, weights);
    }

    /** Each target's mean squared error under a linear layer. */
    public double[] errors(Layers linear, double[] weights) {
        return squares(residuals(linear, weights));
    }

    /** Its errors, as {@code [row][target]}. */
    public double[] residuals(Layers linear, double[] weights) {
        double[] factors = new double[width * targets];
        int[][] places = linear.places().get(0);
        Arrays.setAll(factors, at -> weights[places[at % targets][at / targets]]);
        return residuals(arguments, factors, wanted);
    }

    /** Writes a random hidden layer, each of whose neurons bends at one of the rows. */
    public void drawHidden(Layers network, double[] weights, RandomGenerator random) {
        int hidden = network.width(1);
        double[] layer = new double[width * hidden];
        for (int h = 0; h < hidden; h++) {
            int row = random.nextInt(rows);
            for (int j = 0; j < width - 1; j++) {
                layer[j * hidden + h] = random.nextGaussian();
                layer[(width - 1) * hidden + h] -= layer[j * hidden + h] * scaled[row * width + j];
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
        int hidden = network.width(1);
        double[] penalties = penalties(hidden, ridge, alpha);
        double[] layer = readHidden(network, weights);
        double[] main = mainTargets(ridge);
        try (Bfgs search = Bfgs.limitedMemory()) {
            Differentiable loss = (at, gradient) -> logLoss(at, main, penalties, gradient);
            for (int step = 0; step < steps && !workers.isStopped(); step++) {
                if (search.descend(loss, layer) != Stepper.Outcome.MOVED) {
                    break;
                }
            }
        }
        double[] design = design(activations(layer), hidden);
        double[] factors = new Ridge(rows, design, wanted).solve(penalties);
        writeHidden(layer, network, weights);
        write(factors, 0, linear, 0, weights);
        write(Arrays.copyOf(factors, factors.length + targets), width, network, 1, weights);
        return squares(residuals(design, factors, wanted));
    }

    /** The leading directions of what a linear layer leaves. They decide the hidden layer as all targets would, for far less work. */
    private double[] mainTargets(double ridge) {
        double[] left = residuals(arguments, new Ridge(rows, arguments, wanted).solve(penalties(0, ridge, 0)), wanted);
        double[][] directions =
                Modes.of(List.of(left), targets, MAIN_TARGETS, Backend.best()).vectors();
        return directions.length == 0
                ? new double[rows]
                : Product.RIGHT_TRANSPOSED.of(
                        Backend.best(), rows, directions.length, targets, wanted, MathArrays.concatenate(directions));
    }

    private double[] penalties(int hidden, double ridge, double alpha) {
        double[] penalties = new double[width + hidden];
        Arrays.fill(penalties, 0, width - 1, ridge);
        Arrays.fill(penalties, width, penalties.length, alpha);
        return penalties;
    }

    /** The logarithm makes the steps the same whatever the size of the error. */
    private double logLoss(double[] layer, double[] main, double[] penalties, double[] gradient) {
        int hidden = layer.length / width;
        int count = main.length / rows;
        double[] activations = activations(layer);
        double[] design = design(activations, hidden);
        double[] factors = new Ridge(rows, design, main).solve(penalties);
        double[] residuals = residuals(design, factors, main);
        double loss = Kernels.dot(residuals, residuals) / rows + Double.MIN_NORMAL;
        for (int at = 0; at < factors.length; at++) {
            loss += penalties[at / count] * factors[at] * factors[at];
        }
        // The factors are at their best, so their own change adds nothing to the gradient.
        double[] back = Product.RIGHT_TRANSPOSED.of(
                Backend.best(),
                rows,
                hidden,
                count,
                residuals,
                Arrays.copyOfRange(factors, width * count, factors.length));
        Tanh.timesSlope(back, activations, back.length);
        Arrays.fill(gradient, 0);
        Product.LEFT_TRANSPOSED.add(Backend.best(), width, hidden, rows, scaled, back, gradient);
        MathArrays.scaleInPlace(2 / (rows * loss), gradient);
        return Math.log(loss);
    }

    private double[] activations(double[] layer) {
        double[] sums = Product.PLAIN.of(Backend.best(), rows, layer.length / width, width, scaled, layer);
        Tanh.apply(sums, sums.length);
        return sums;
    }

    private double[] design(double[] activations, int hidden) {
        double[] design = new double[rows * (width + hidden)];
        for (int row = 0; row < rows; row++) {
            System.arraycopy(arguments, row * width, design, row * (width + hidden), width);
            System.arraycopy(activations, row * hidden, design, row * (width + hidden) + width, hidden);
        }
        return design;
    }

    private double[] residuals(double[] design, double[] factors, double[] values) {
        double[] residuals = MathArrays.scale(-1, values);
        Product.PLAIN.add(Backend.best(), rows, values.length / rows, design.length / rows, design, factors, residuals);
        return residuals;
    }

    private double[] squares(double[] residuals) {
        double[] squares = new double[targets];
        for (int row = 0, at = 0; row < rows; row++) {
            for (int target = 0; target < targets; target++, at++) {
                squares[target] += residuals[at] * residuals[at] / rows;
            }
        }
        return squares;
    }

    /** A layer and its biases are the factors of the regressors from one on. */
    private void write(double[] factors, int first, Layers layers, int layer, double[] weights) {
        int[][] places = layers.places().get(layer);
        for (int target = 0; target < targets; target++) {
            for (int j = 0; j < places[target].length; j++) {
                weights[places[target][j]] = factors[(first + j) * targets + target];
            }
        }
    }

    /** The hidden layer is {@code [argument][neuron]}, on the scaled arguments. */
    private void writeHidden(double[] layer, Layers network, double[] weights) {
        int[][] places = network.places().get(0);
        for (int h = 0; h < places.length; h++) {
            double bias = layer[(width - 1) * places.length + h];
            for (int j = 0; j < width - 1; j++) {
                weights[places[h][j]] = layer[j * places.length + h] * scales[j];
                bias -= weights[places[h][j]] * means[j];
            }
            weights[places[h][width - 1]] = bias;
        }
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
