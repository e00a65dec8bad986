package org.ldnet.engine.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.util.MathArrays;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.Simulation;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.model.domain.ErrorModel;
import org.ldnet.engine.numerics.kernel.Kernels;
import org.ldnet.engine.prediction.filter.Filter;
import org.ldnet.engine.prediction.filter.Measurement;
import org.ldnet.engine.prediction.filter.Stretch;

/**
 * Tries sensors with the Predictor's own filter. The model plays the real system, with the true inputs and with errors drawn
 * from its error model. The filter gets the assumed inputs and noisy readings. Immutable.
 */
final class TwinExperiment {
    /** Keeps the correlations of points that coincide positive definite. */
    private static final double JITTER = 1e-8;

    private final List<OutputErrors> outputs;
    private final SensorGoal goal;
    private final List<Site> sensors;
    /** The goal's points, and then the sensors'. */
    private final Probe probe;

    private final Filter.Setup setup;
    /** For each output, the rows of the Cholesky factor of its errors' correlations at those points. */
    private final List<double[][]> factors;

    /** @param statedNoise what the filter is told of the readings' noise */
    TwinExperiment(Model model, List<OutputErrors> outputs, SensorGoal goal, List<Site> sensors, double statedNoise) {
        this.outputs = outputs;
        this.goal = goal;
        this.sensors = sensors;
        probe = Probe.of(
                model,
                Stream.concat(goal.points().stream(), sensors.stream().map(Site::point))
                        .toList());
        setup = new Filter.Setup(probe.model(), statedNoise, false);
        factors = outputs.stream().map(errors -> factor(errors.own())).toList();
    }

    private double[][] factor(ErrorModel errors) {
        double[][] scaled = IntStream.range(0, probe.size())
                .mapToObj(point -> Domain.scaled(probe.model().domain().axes(), probe.coordinates(), point))
                .toArray(double[][]::new);
        double[][] correlations = new double[scaled.length][scaled.length];
        for (int i = 0; i < scaled.length; i++) {
            for (int j = 0; j < scaled.length; j++) {
                correlations[i][j] =
                        Math.exp(-MathArrays.distance(scaled[i], scaled[j]) / errors.reach()) + (i == j ? JITTER : 0);
            }
        }
        return new CholeskyDecomposition(new Array2DRowRealMatrix(correlations, false))
                .getL()
                .getData();
    }

    /** For each count of first sensors, the mean over a trial of {@link SensorGoal#squaredErrors}. */
    double[][] run(Trial trial, int seed, int[] counts) {
        double[][][] truth = truth(trial, seed);
        List<List<Measurement>> readings = IntStream.range(0, sensors.size())
                .mapToObj(sensor -> readings(trial, truth, sensor, new MersenneTwister(new int[] {seed, -1, sensor})))
                .toList();
        double origin = trial.piece().rows().origin();
        Simulation guess = trial.guess(probe.model());
        Stretch stretch = new Stretch(origin, origin, Double.POSITIVE_INFINITY, trial.assumed(), guess);
        int[] scored = trial.scored();
        double[][] means = new double[counts.length][];
        for (int c = 0; c < counts.length; c++) {
            List<Measurement> read =
                    readings.stream().limit(counts[c]).flatMap(List::stream).toList();
            Filter filter = new Filter(setup, time -> stretch, origin, read, new double[0]);
            List<double[]> squares = new ArrayList<>();
            for (int frame : scored) {
                double clock = trial.clocks()[frame];
                double[][] estimate = filter.moveTo(origin + clock)
                        ? filter.estimate(probe.coordinates(), probe.size()).values()
                        : probe.read(guess, clock);
                squares.add(goal.squaredErrors(truth[frame], estimate));
            }
            double[] last = squares.get(scored.length - 1);
            double[] mean = new double[last.length];
            squares.forEach(own -> Kernels.add(mean, 1.0 / scored.length, own, mean.length));
            if (goal.isFinal()) {
                mean[outputs.size()] = last[outputs.size()];
            }
            means[c] = mean;
        }
        return means;
    }

    private List<Measurement> readings(Trial trial, double[][][] truth, int sensor, RandomGenerator random) {
        Site site = sensors.get(sensor);
        OutputErrors errors = outputs.get(site.output());
        return IntStream.range(0, truth.length)
                .mapToObj(frame -> new Measurement(
                        trial.piece().rows().origin() + trial.clocks()[frame],
                        site.point(),
                        site.output(),
                        errors.moved(
                                truth[frame][site.output()][goal.points().size() + sensor],
                                errors.noise() * random.nextGaussian())))
                .toList();
    }

    /** {@code [frame][output][point]}. A point's draws do not depend on the points after it. */
    private double[][][] truth(Trial trial, int seed) {
        Simulation simulation = trial.truth(probe.model());
        double[] clocks = trial.clocks();
        double[][][] truth = Arrays.stream(clocks)
                .mapToObj(clock -> probe.read(simulation, clock))
                .toArray(double[][][]::new);
        for (int output = 0; output < outputs.size(); output++) {
            OutputErrors errors = outputs.get(output);
            ErrorModel own = errors.own();
            RandomGenerator random = new MersenneTwister(new int[] {seed, output});
            double[][] independent = new double[clocks.length][probe.size()];
            for (int point = 0; point < probe.size(); point++) {
                double[] disturbance = disturbance(own, clocks, random);
                for (int frame = 0; frame < clocks.length; frame++) {
                    independent[frame][point] = disturbance[frame];
                    double error = Kernels.dot(factors.get(output)[point], independent[frame], point + 1)
                            + own.dailyCycle(trial.piece().rows().origin() + clocks[frame])
                            + Math.sqrt(own.white()) * random.nextGaussian();
                    truth[frame][output][point] = errors.moved(truth[frame][output][point], error);
                }
            }
        }
        return truth;
    }

    /** The sum of the fast and the slow Ornstein-Uhlenbeck process at one point. */
    private static double[] disturbance(ErrorModel errors, double[] clocks, RandomGenerator random) {
        double[] sum = new double[clocks.length];
        for (int d = 0; d < ErrorModel.DISTURBANCES; d++) {
            double value = 0;
            for (int frame = 0; frame < clocks.length; frame++) {
                double kept = frame == 0 ? 0 : Math.exp((clocks[frame - 1] - clocks[frame]) / errors.times()[d]);
                value = kept * value + Math.sqrt((1 - kept * kept) * errors.variances()[d]) * random.nextGaussian();
                sum[frame] += value;
            }
        }
        return sum;
    }
}
