package org.ldnet.engine.model.domain;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Signal;

/**
 * How one input signal moved in training.
 *
 * @param step the usual time between its rows; 0 if it changed within no sample
 * @param rate its greatest change per unit of time
 * @param whole whether its values were a few consecutive whole numbers, as those of a switch, a count or a code are
 */
public record InputMotion(double step, double rate, boolean whole) {
    /** The most such numbers. */
    public static final int MOST_LEVELS = 12;

    static InputMotion of(List<Sample> samples, int input) {
        List<Signal> signals =
                samples.stream().map(sample -> sample.inputs().get(input)).toList();
        double[] steps = signals.stream()
                .filter(signal -> !signal.isConstant())
                .flatMapToDouble(signal -> Spacing.median(signal.times()).stream())
                .toArray();
        double[] levels = values(samples, input)
                .distinct()
                .limit(MOST_LEVELS + 1)
                .sorted()
                .toArray();
        return new InputMotion(
                steps.length == 0 ? 0 : new Median().evaluate(steps),
                signals.stream().mapToDouble(InputMotion::rate).max().orElse(0),
                levels.length > 1
                        && levels.length <= MOST_LEVELS
                        && IntStream.range(0, levels.length).allMatch(i -> levels[i] == Math.rint(levels[0]) + i));
    }

    private static DoubleStream values(List<Sample> samples, int input) {
        return samples.stream()
                .flatMapToDouble(
                        sample -> Arrays.stream(sample.inputs().get(input).values()))
                .map(value -> value + 0.0);
    }

    private static double rate(Signal signal) {
        double[] times = signal.times();
        double[] values = signal.values();
        double rate = 0;
        for (int knot = 1; knot < times.length; knot++) {
            rate = Math.max(rate, Math.abs(values[knot] - values[knot - 1]) / (times[knot] - times[knot - 1]));
        }
        return Math.min(rate, Double.MAX_VALUE);
    }

    public boolean isConstant() {
        return step == 0;
    }

    /** After further training on some samples. */
    InputMotion with(List<Sample> samples, int input) {
        InputMotion later = of(samples, input);
        return new InputMotion(
                later.isConstant() ? step : later.step,
                Math.max(rate, later.rate),
                whole && values(samples, input).allMatch(value -> value == Math.rint(value)));
    }
}
