package org.ldnet.engine.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.ldnet.engine.analysis.SensorGoal.Target;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.model.domain.ErrorModel;
import org.ldnet.engine.numerics.kernel.Kernels;
import org.ldnet.engine.numerics.kernel.Workers;

/**
 * Greedy A-optimal design. The error of the field at one time is taken as a Gaussian process: the modes that unknown inputs
 * cause, plus the model's own error. Each sensor is the one that lowers the targets' variance most, given those before it.
 * An entry is an output at a point, numbered {@code output × points + point}; values are shares of the output's range.
 * Immutable.
 */
final class SensorSearch {
    /** The most covariances of targets with entries that are held. */
    private static final int MOST_COVARIANCES = 16_000_000;

    private final List<OutputErrors> outputs;
    private final List<Target> targets;
    private final Map<double[], Integer> numbers = new TreeMap<>(Arrays::compare);
    private final double[][] scaled;
    private final List<double[]> modes;
    /** Before any reading: {@code [target][entry]}. */
    private final double[][] covariances;

    SensorSearch(
            Model model,
            List<OutputErrors> outputs,
            List<Trial> trials,
            SensorGoal goal,
            List<Site> sites,
            Workers workers) {
        this.outputs = outputs;
        targets = goal.targets();
        List<double[]> points = new ArrayList<>(goal.points());
        sites.forEach(site -> numbers.computeIfAbsent(site.point(), point -> {
            points.add(point);
            return points.size() - 1;
        }));
        Probe all = Probe.of(model, points);
        scaled = IntStream.range(0, points.size())
                .mapToObj(point -> Domain.scaled(model.domain().axes(), all.coordinates(), point))
                .toArray(double[][]::new);
        modes = ErrorModes.of(trials, Probe.of(model, goal.points()), all, outputs, workers);
        covariances = new double[targets.size()][];
        workers.run(targets.size(), (t, worker) -> covariances[t] = prior(targets.get(t)));
    }

    /** How many sites it can search for a goal. */
    static int capacity(Model model, SensorGoal goal) {
        return MOST_COVARIANCES
                / (goal.targets().size() * model.domain().outputs().size());
    }

    /** The covariance of a target with each entry, before any reading. */
    private double[] prior(Target target) {
        double[] row = new double[outputs.size() * scaled.length];
        modes.forEach(mode -> Kernels.add(row, value(target, mode), mode, row.length));
        OutputErrors errors = outputs.get(target.output());
        ErrorModel own = errors.own();
        double share = own.persistent() / (errors.range() * errors.range() * (target.to() - target.from()));
        for (int from = target.from(); from < target.to(); from++) {
            for (int point = 0; point < scaled.length; point++) {
                row[target.output() * scaled.length + point] +=
                        share * Math.exp(-MathArrays.distance(scaled[from], scaled[point]) / own.reach());
            }
        }
        return row;
    }

    private double value(Target target, double[] entries) {
        int first = target.output() * scaled.length;
        return Arrays.stream(entries, first + target.from(), first + target.to())
                .average()
                .orElseThrow();
    }

    /**
     * All of some fixed sites and then so many of some free ones, each group best first.
     *
     * @param distrust the share of the variance that unknown inputs cause at a sensor which counts as its noise
     */
    List<Site> design(List<Site> fixed, List<Site> free, int count, double distrust) {
        Posterior posterior = new Posterior(distrust);
        return Stream.concat(posterior.take(fixed, fixed.size()).stream(), posterior.take(free, count).stream())
                .toList();
    }

    /** What is left unknown by the sensors so far. */
    private final class Posterior {
        /** For each sensor, what its reading explains of each entry: a column of a Cholesky factor. */
        private final List<double[]> explained = new ArrayList<>();
        /** Of a reading of each entry. */
        private final double[] variances = new double[outputs.size() * scaled.length];
        /** For each entry, the sum of its squared covariances with the targets. */
        private final double[] squares = new double[variances.length];

        Posterior(double distrust) {
            Arrays.setAll(variances, entry -> {
                OutputErrors errors = outputs.get(entry / scaled.length);
                double own = errors.own().persistent() + errors.own().white() + errors.noise() * errors.noise();
                return own / (errors.range() * errors.range());
            });
            modes.forEach(mode -> addSquares(variances, 1 + distrust, mode));
            Arrays.stream(covariances).forEach(row -> addSquares(squares, 1, row));
        }

        List<Site> take(List<Site> among, int count) {
            int[] entries = among.stream()
                    .mapToInt(site -> site.output() * scaled.length + Objects.requireNonNull(numbers.get(site.point())))
                    .toArray();
            boolean[] taken = new boolean[entries.length];
            List<Site> chosen = new ArrayList<>();
            while (chosen.size() < count) {
                int best = -1;
                for (int i = 0; i < entries.length; i++) {
                    best = !taken[i] && (best < 0 || gain(entries[i]) > gain(entries[best])) ? i : best;
                }
                taken[best] = true;
                chosen.add(among.get(best));
                condition(entries[best]);
            }
            return chosen;
        }

        /** By how much a reading of an entry would lower the sum of the targets' variances. */
        private double gain(int entry) {
            return squares[entry] / variances[entry];
        }

        /** A rank-one update. */
        private void condition(int entry) {
            int point = entry % scaled.length;
            double[] column = prior(new Target(entry / scaled.length, point, point + 1));
            explained.forEach(earlier -> Kernels.add(column, -earlier[entry], earlier, column.length));
            MathArrays.scaleInPlace(1 / Math.sqrt(variances[entry]), column);
            double[] felt = atTargets(column);
            double[] change = MathArrays.scale(Kernels.dot(felt, felt), column);
            for (int t = 0; t < felt.length; t++) {
                Kernels.add(change, -2 * felt[t], covariances[t], change.length);
            }
            explained.forEach(
                    earlier -> Kernels.add(change, 2 * Kernels.dot(felt, atTargets(earlier)), earlier, change.length));
            for (int other = 0; other < column.length; other++) {
                squares[other] += column[other] * change[other];
                variances[other] -= column[other] * column[other];
            }
            explained.add(column);
        }
    }

    private double[] atTargets(double[] entries) {
        return targets.stream().mapToDouble(target -> value(target, entries)).toArray();
    }

    private static void addSquares(double[] sums, double factor, double[] values) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += factor * values[i] * values[i];
        }
    }
}
