package org.ldnet.engine.selection;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.model.RestingInputs;
import org.ldnet.engine.model.domain.Domain;

/** Sees whether every run starts at rest: all signals start from the same values, and the field waits until they move. */
public final class RestDetection {
    /** A signal has moved when it has left its first value by this share of its range. */
    private static final double MOVED = 0.002;

    /** A waiting field moves by less than this share of its deviation, noise aside. */
    private static final double STILL = 0.01;

    /** Its squared movement afterwards, in as long a time, is at least this many times greater. */
    private static final double CONTRAST = 25;

    /** A frame still counts as waiting this share of the spacing after a signal has begun to move. */
    private static final double LATE = 0.05;

    private RestDetection() {}

    /** The text of the setting "rest"; empty unless the data shows rest. */
    public static Optional<String> restingInputs(List<Sample> samples, Domain domain, Supplier<Resolution> field) {
        int inputs = domain.inputs().size();
        double[] rest = new double[inputs];
        Arrays.setAll(
                rest,
                input -> samples.stream()
                                .allMatch(sample -> sample.inputs().get(input).isConstant())
                        ? Double.NaN
                        : samples.get(0).inputs().get(input).at(0));
        if (Arrays.stream(rest).allMatch(Double::isNaN)
                || samples.stream().anyMatch(sample -> quietUntil(sample, rest, domain) < 0)
                || !waits(field.get(), rest, domain)) {
            return Optional.empty();
        }
        return Optional.of(Arrays.stream(rest)
                .mapToObj(value -> Double.isNaN(value) ? RestingInputs.ANY : Double.toString(value))
                .collect(Collectors.joining(",")));
    }

    private static boolean waits(Resolution field, double[] rest, Domain domain) {
        SummaryStatistics before = new SummaryStatistics();
        SummaryStatistics after = new SummaryStatistics();
        for (Sample sample : field.series()) {
            double until = quietUntil(sample, rest, domain) + LATE * field.spacing();
            int quiet = (int) Arrays.stream(sample.times())
                            .filter(time -> time <= until)
                            .count()
                    - 1;
            if (quiet > 0) {
                before.addValue(squaredChange(sample, 0, quiet));
                after.addValue(squaredChange(sample, quiet, Math.min(sample.frames() - 1, 2 * quiet + 1)));
            }
        }
        return 2 * before.getN() > field.series().size()
                && before.getMean() < STILL * STILL + 3 * field.noise()
                && after.getMean() > CONTRAST * before.getMean();
    }

    /** The last time at which all signals still have their resting values; negative if they do not start there. */
    private static double quietUntil(Sample sample, double[] rest, Domain domain) {
        double until = Double.POSITIVE_INFINITY;
        for (int input = 0; input < rest.length; input++) {
            Signal signal = sample.inputs().get(input);
            double allowed = MOVED
                    * (domain.inputs().get(input).max()
                            - domain.inputs().get(input).min());
            for (int knot = 0; knot < signal.times().length; knot++) {
                if (Math.abs(signal.values()[knot] - rest[input]) > allowed) {
                    until = Math.min(until, knot == 0 ? -1 : signal.times()[signal.hold() ? knot : knot - 1]);
                    break;
                }
            }
        }
        return until;
    }

    private static double squaredChange(Sample sample, int from, int to) {
        return Arrays.stream(sample.outputs())
                .mapToDouble(values -> Math.pow(values[to] - values[from], 2))
                .sum();
    }
}
