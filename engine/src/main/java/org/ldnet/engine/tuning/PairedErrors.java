package org.ldnet.engine.tuning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.inference.TTest;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.model.Divergence;
import org.ldnet.engine.model.Simulation.Moments;
import org.ldnet.engine.selection.HeldOut;

/** The errors of several candidates on the same held-out samples, from which that of any mean of them follows. */
final class PairedErrors {
    /** Fewer samples are cut into stretches of time, to make this many pairs. */
    private static final int LEAST_PAIRS = 6;

    private static final double CONFIDENCE = 0.95;

    /** The share of the RMSE that a clear gain may leave. */
    private static final double GAIN = 0.97;

    /**
     * A model's stand-ins on the folds.
     *
     * @param members how many the model itself has; a stand-in may have fewer
     */
    record Candidate(List<HeldOut> parts, int members) {}

    /** A sample or a stretch of one: its observed values, and the sums of products of each two candidates' errors. */
    private record Pair(int values, double[][] products) {
        double squares(List<Integer> some) {
            double sum = some.stream()
                    .mapToDouble(
                            a -> some.stream().mapToDouble(b -> products[a][b]).sum())
                    .sum();
            return Math.max(0, sum) / (some.size() * some.size());
        }
    }

    private final List<Pair> pairs = new ArrayList<>();

    private PairedErrors(List<Candidate> candidates) {
        List<HeldOut> parts = candidates.get(0).parts();
        int samples =
                parts.stream().mapToInt(part -> part.fold().heldOut().size()).sum();
        int stretches = (LEAST_PAIRS + samples - 1) / samples;
        for (int fold = 0; fold < parts.size(); fold++) {
            for (int at = 0; at < parts.get(fold).fold().heldOut().size(); at++) {
                add(candidates, fold, at, stretches);
            }
        }
        pairs.removeIf(pair -> pair.values() == 0);
    }

    /** Empty unless all candidates have held out the same rows, and some. */
    static Optional<PairedErrors> of(List<Candidate> candidates) {
        List<List<String>> rows = heldOutRows(candidates.get(0));
        boolean paired = rows.stream().anyMatch(fold -> !fold.isEmpty())
                && candidates.stream().allMatch(other -> heldOutRows(other).equals(rows));
        return paired ? Optional.of(new PairedErrors(candidates)) : Optional.empty();
    }

    /** Of the mean of some candidates, by their places; NaN if one of them diverges. */
    double rmse(List<Integer> some) {
        return Math.sqrt(pairs.stream().mapToDouble(pair -> pair.squares(some)).sum()
                / (double) pairs.stream().mapToLong(Pair::values).sum());
    }

    /** Whether their mean beats the first candidate by a margin, and in a one-sided paired t-test of the relative gains. */
    boolean clearlyBeatsFirst(List<Integer> some) {
        double toBeat = rmse(List.of(0));
        if (Double.isNaN(toBeat)) {
            return Double.isFinite(rmse(some));
        }
        double[] gains = pairs.stream()
                .mapToDouble(pair -> {
                    double first = Math.sqrt(pair.squares(List.of(0)));
                    double own = Math.sqrt(pair.squares(some));
                    return first == own ? 0 : (first - own) / (first + own);
                })
                .toArray();
        return gains.length > 1
                && rmse(some) < GAIN * toBeat
                && new TTest().t(0, gains)
                        > new TDistribution(null, gains.length - 1).inverseCumulativeProbability(CONFIDENCE);
    }

    private void add(List<Candidate> candidates, int fold, int at, int stretches) {
        HeldOut first = candidates.get(0).parts().get(fold);
        Sample sample = first.fold().heldOut().get(at);
        List<Moments> predictions = candidates.stream()
                .map(candidate -> predict(candidate.parts().get(fold), at))
                .toList();
        double[] excess = candidates.stream()
                .mapToDouble(
                        candidate -> excess(candidate.parts().get(fold).model().members(), candidate.members()))
                .toArray();
        int from = first.firstScoredRow(sample);
        long rows = (long) sample.rows() - from;
        for (int stretch = 0; stretch < stretches; stretch++) {
            pairs.add(pair(
                    sample,
                    predictions,
                    excess,
                    from + (int) (rows * stretch / stretches),
                    from + (int) (rows * (stretch + 1) / stretches)));
        }
    }

    private static Pair pair(Sample sample, List<Moments> predictions, double[] excess, int from, int to) {
        double[] errors = new double[excess.length];
        double[][] products = new double[errors.length][errors.length];
        int values = 0;
        for (int output = 0; output < sample.outputs().length; output++) {
            for (int row = from; row < to; row++) {
                if (Double.isNaN(sample.outputs()[output][row])) {
                    continue;
                }
                values++;
                for (int a = 0; a < errors.length; a++) {
                    errors[a] = predictions.get(a).mean()[output][row] - sample.outputs()[output][row];
                    products[a][a] += errors[a] * errors[a]
                            - excess[a] * predictions.get(a).variance()[output][row];
                    for (int b = 0; b < a; b++) {
                        products[a][b] += errors[a] * errors[b];
                        products[b][a] = products[a][b];
                    }
                }
            }
        }
        return new Pair(values, products);
    }

    /**
     * The squared error that a mean of a few members has beyond a mean of all, as a multiple of their variance. If it were
     * left in, any combination would seem to gain, merely by having more members.
     */
    private static double excess(int few, int all) {
        return few == 1 ? 0 : (1 - (double) few / all) / (few - 1);
    }

    private static Moments predict(HeldOut part, int at) {
        Sample sample = part.fold().heldOut().get(at);
        return Divergence.ifBounded(() -> part.moments(sample)).orElseGet(() -> {
            double[][] unknown = new double[sample.outputs().length][sample.rows()];
            Arrays.stream(unknown).forEach(output -> Arrays.fill(output, Double.NaN));
            return new Moments(unknown, unknown);
        });
    }

    private static List<List<String>> heldOutRows(Candidate candidate) {
        return candidate.parts().stream()
                .map(part -> part.fold().heldOut().stream()
                        .map(sample -> sample.id() + " " + sample.rows() + " " + Arrays.hashCode(sample.times()))
                        .toList())
                .toList();
    }
}
