package org.ldnet.engine.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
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
 */
final class SensorSearch {
    /** The most covariances of targets with entries that are held. */
    private static final int MOST_COVARIANCES = 16_000_000;

    private final List<OutputErrors> outputs;
    private final List<Target> targets;
    private final Map<double[], Integer> numbers = new TreeMap<>(Arrays::compare);
    private final double[][] scaled;
    private final List<double[]> modes;
    /** For each sensor so far, what its reading explains of each entry. */
    private final List<double[]> explained = new ArrayList<>();
    /** Given the sensors so far: {@code [target][entry]}. */
    private final double[][] covariances;
    /** Of a reading of each entry, given the sensors so far. */
    private final double[] variances;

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
        variances = new double[outputs.size() * scaled.length];
        Arrays.setAll(variances, entry -> {
            OutputErrors errors = outputs.get(entry / scaled.length);
            double own = errors.own().persistent() + errors.own().white() + errors.noise() * errors.noise();
            return own / (errors.range() * errors.range());
        });
        modes.forEach(mode -> Arrays.setAll(variances, entry -> variances[entry] + mode[entry] * mode[entry]));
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

    /** Takes so many of some of its sites, best first. */
    List<Site> choose(List<Site> among, int count) {
        int[] entries = among.stream()
                .mapToInt(site -> site.output() * scaled.length + Objects.requireNonNull(numbers.get(site.point())))
                .toArray();
        boolean[] taken = new boolean[entries.length];
        List<Site> chosen = new ArrayList<>();
        while (chosen.size() < count) {
            double[] gains = gains();
            int best = -1;
            for (int i = 0; i < entries.length; i++) {
                best = !taken[i] && (best < 0 || gains[entries[i]] > gains[entries[best]]) ? i : best;
            }
            taken[best] = true;
            chosen.add(among.get(best));
            condition(entries[best]);
        }
        return chosen;
    }

    /** By how much a reading of each entry would lower the sum of the targets' variances. */
    private double[] gains() {
        double[] gains = new double[variances.length];
        for (double[] row : covariances) {
            for (int entry = 0; entry < gains.length; entry++) {
                gains[entry] += row[entry] * row[entry];
            }
        }
        return MathArrays.ebeDivide(gains, variances);
    }

    /** One step of a Cholesky factorisation. */
    private void condition(int entry) {
        int point = entry % scaled.length;
        double[] column = prior(new Target(entry / scaled.length, point, point + 1));
        explained.forEach(earlier -> Kernels.add(column, -earlier[entry], earlier, column.length));
        MathArrays.scaleInPlace(1 / Math.sqrt(variances[entry]), column);
        explained.add(column);
        for (int t = 0; t < covariances.length; t++) {
            Kernels.add(covariances[t], -value(targets.get(t), column), column, column.length);
        }
        Arrays.setAll(variances, other -> Math.max(Double.MIN_NORMAL, variances[other] - column[other] * column[other]));
    }
}
