package org.ldnet.engine.analysis;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
import org.ldnet.engine.numerics.kernel.Workers;
import org.ldnet.engine.prediction.filter.Filter;
import org.ldnet.engine.prediction.filter.Linearization;
import org.ldnet.engine.prediction.filter.Measurement;
import org.ldnet.engine.prediction.filter.Stretch;

/**
 * Tries sensors with the Predictor's own filter. The model plays the real system, with the true inputs and with errors drawn
 * from its error model. The filter gets the assumed inputs and noisy readings. For one thread.
 */
final class TwinExperiment {
    /** Keeps the correlations of points that coincide positive definite. */
    private static final double JITTER = 1e-8;

    private final List<OutputErrors> outputs;
    private final SensorGoal goal;
    private final List<Site> sites;
    /** The goal's points, and then the sites'. */
    private final Probe probe;

    private final Filter.Setup setup;
    /** For each output, the rows of the Cholesky factor of its errors' correlations at those points. */
    private final List<double[][]> factors;

    private final Workers workers;
    private final Twin[] twins;
    private final Map<List<Site>, double[][]> known = new HashMap<>();

    /**
     * What all sets of sensors meet alike in one trial.
     *
     * @param truth {@code [frame][output][point]}
     * @param readings of each site
     */
    private record Twin(Trial trial, Stretch stretch, double[][][] truth, List<List<Measurement>> readings) {}

    /**
     * @param sites all at which sensors will be tried
     * @param statedNoise what the filter is told of the readings' noise
     */
    TwinExperiment(
            Model model,
            List<OutputErrors> outputs,
            SensorGoal goal,
            List<Trial> trials,
            List<Site> sites,
            double statedNoise,
            Workers workers) {
        this.outputs = outputs;
        this.goal = goal;
        this.sites = sites;
        this.workers = workers;
        probe = Probe.of(
                model,
                Stream.concat(goal.points().stream(), sites.stream().map(Site::point))
                        .toList());
        setup = new Filter.Setup(probe.model(), statedNoise, false);
        factors = outputs.stream().map(errors -> factor(errors.own())).toList();
        twins = new Twin[trials.size()];
        workers.run(twins.length, (t, worker) -> twins[t] = twin(trials.get(t), t));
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

    private Twin twin(Trial trial, int seed) {
        Simulation real = trial.truth(probe.model());
        double[][][] truth = truth(trial, real, seed);
        double origin = trial.piece().rows().origin();
        Stretch stretch = Linearization.of(
                probe.model(),
                new Stretch(origin, origin, Double.POSITIVE_INFINITY, trial.assumed(), trial.guess(probe.model())),
                new Stretch(origin, origin, Double.POSITIVE_INFINITY, trial.actual(), real),
                Site.coordinates(sites.stream().map(Site::point).toList()));
        return new Twin(
                trial,
                stretch,
                truth,
                IntStream.range(0, sites.size())
                        .mapToObj(site -> readings(trial, truth, site, new MersenneTwister(new int[] {seed, -1, site})))
                        .toList());
    }

    /** With some of the sites read, the roots of the means of {@link SensorGoal#squaredErrors}: {@code [case][column]}. */
    double[][] errors(List<Site> sensors) {
        return known.computeIfAbsent(sensors, key -> {
            double[][] squares = new double[twins.length][];
            workers.run(twins.length, (t, worker) -> squares[t] = run(twins[t], sensors));
            int cases = twins[twins.length - 1].trial().group() + 1;
            double[][] means = new double[cases][squares[0].length];
            for (int t = 0; t < twins.length; t++) {
                Kernels.add(
                        means[twins[t].trial().group()], (double) cases / twins.length, squares[t], squares[t].length);
            }
            return Arrays.stream(means)
                    .map(own -> Arrays.stream(own).map(Math::sqrt).toArray())
                    .toArray(double[][]::new);
        });
    }

    /** The one that leaves the goal the least error, with several outputs weighed by their ranges. */
    List<Site> best(List<List<Site>> designs) {
        return Collections.min(
                designs,
                Comparator.comparingDouble(design -> Arrays.stream(errors(design))
                        .mapToDouble(own -> goal.quantity() != null
                                ? own[outputs.size()]
                                : MathArrays.safeNorm(goal.fields().stream()
                                        .mapToDouble(output -> own[output]
                                                / outputs.get(output).span())
                                        .toArray()))
                        .sum()));
    }

    private double[] run(Twin twin, List<Site> sensors) {
        List<Measurement> readings = sensors.stream()
                .flatMap(site -> twin.readings().get(sites.indexOf(site)).stream())
                .toList();
        Stretch stretch = twin.stretch();
        Filter filter = new Filter(setup, time -> stretch, stretch.origin(), readings, new double[0]);
        Trial trial = twin.trial();
        double[] mean = new double[outputs.size() + (goal.quantity() == null ? 0 : 1)];
        int before = trial.settling() - 1;
        for (int frame : trial.scored()) {
            double clock = trial.clocks()[frame];
            double[][] estimate = filter.moveTo(stretch.origin() + clock)
                    ? filter.estimate(probe.coordinates(), goal.points().size()).values()
                    : probe.read(stretch.simulation(), clock);
            double[] squares = goal.squaredErrors(twin.truth()[frame], estimate);
            double share = (double) (frame - before) / (trial.clocks().length - trial.settling());
            Kernels.add(mean, share, squares, mean.length);
            if (goal.isFinal()) {
                mean[outputs.size()] = squares[outputs.size()];
            }
            before = frame;
        }
        return mean;
    }

    private List<Measurement> readings(Trial trial, double[][][] truth, int sensor, RandomGenerator random) {
        Site site = sites.get(sensor);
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
    private double[][][] truth(Trial trial, Simulation simulation, int seed) {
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
