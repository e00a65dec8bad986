package org.ldnet.engine.training;

import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.model.Divergence;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.Verdict;
import org.ldnet.engine.selection.HeldOut;
import org.ldnet.engine.selection.MeanFields;

/** The errors of a model, of the mean field and of the linear model, all on the same held-out rows. */
final class HeldOutErrors {
    private final List<String> names;
    private final long[] counts;
    /** Sums of squares for each output. They are not finite for a model that diverges or is missing. */
    private final double[] model;

    private final double[] linear;
    private final double[] mean;

    /** There is at least one part. There is a linear model for each, or for none. */
    HeldOutErrors(List<HeldOut> parts, List<Model> linearModels) {
        Encoding encoding = parts.get(0).model().encoding();
        names = encoding.roles().outputs();
        counts = new long[names.size()];
        model = new double[names.size()];
        linear = new double[names.size()];
        Set<Sample> distinct = Collections.newSetFromMap(new IdentityHashMap<>());
        MeanFields meanFields = new MeanFields(
                parts.stream()
                        .flatMap(part -> Stream.concat(part.fold().training().stream(), part.fold().heldOut().stream()))
                        .filter(distinct::add)
                        .toList(),
                encoding.timeIsDate());
        double[][] means = new double[meanFields.count()][names.size()];
        Arrays.fill(linear, linearModels.isEmpty() ? Double.NaN : 0);
        for (int p = 0; p < parts.size(); p++) {
            HeldOut part = parts.get(p);
            count(part);
            addSquares(part, part::predict, model);
            if (!linearModels.isEmpty()) {
                addSquares(part, new HeldOut(linearModels.get(p), part.fold())::predict, linear);
            }
            for (int kind = 0; kind < means.length; kind++) {
                addSquares(part, meanFields.fit(kind, part.fold().training()), means[kind]);
            }
        }
        mean = IntStream.range(0, names.size())
                .mapToDouble(output -> Arrays.stream(means)
                        .mapToDouble(kind -> kind[output])
                        .min()
                        .orElseThrow())
                .toArray();
    }

    private void count(HeldOut part) {
        for (Sample sample : part.fold().heldOut()) {
            for (int output = 0; output < counts.length; output++) {
                counts[output] += Arrays.stream(sample.outputs()[output], part.firstScoredRow(sample), sample.rows())
                        .filter(value -> !Double.isNaN(value))
                        .count();
            }
        }
    }

    private static void addSquares(HeldOut part, Function<Sample, double[][]> predictor, double[] sums) {
        for (Sample sample : part.fold().heldOut()) {
            double[][] predicted =
                    Divergence.ifBounded(() -> predictor.apply(sample)).orElse(null);
            if (predicted == null) {
                Arrays.fill(sums, Double.POSITIVE_INFINITY);
                return;
            }
            for (int output = 0; output < sums.length; output++) {
                for (int row = part.firstScoredRow(sample); row < sample.rows(); row++) {
                    if (!Double.isNaN(sample.outputs()[output][row])) {
                        double error = predicted[output][row] - sample.outputs()[output][row];
                        sums[output] += error * error;
                    }
                }
            }
        }
    }

    /** The number of scored values. */
    long values() {
        return Arrays.stream(counts).sum();
    }

    boolean diverged() {
        return !Double.isFinite(Arrays.stream(model).sum());
    }

    Verdict.Rmse overall() {
        ToDoubleFunction<double[]> pooled = sums -> root(Arrays.stream(sums).sum(), values());
        return new Verdict.Rmse(pooled.applyAsDouble(model), pooled.applyAsDouble(mean), pooled.applyAsDouble(linear));
    }

    Map<String, Verdict.Rmse> byOutput() {
        Map<String, Verdict.Rmse> outputs = new LinkedHashMap<>();
        for (int i = 0; i < counts.length; i++) {
            outputs.put(
                    names.get(i),
                    new Verdict.Rmse(root(model[i], counts[i]), root(mean[i], counts[i]), root(linear[i], counts[i])));
        }
        return outputs;
    }

    private static double root(double squares, long count) {
        return Double.isFinite(squares) ? Math.sqrt(squares / (double) count) : Double.NaN;
    }
}
