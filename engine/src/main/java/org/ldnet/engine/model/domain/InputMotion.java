package org.ldnet.engine.model.domain;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Signal;

/**
 * How one input signal moved in training.
 *
 * @param step the usual time between its rows; 0 if it changed within no sample
 * @param rate its greatest change per unit of time
 * @param whole whether all its values were whole numbers
 */
public record InputMotion(double step, double rate, boolean whole) {

    static InputMotion of(List<Sample> samples, int input) {
        List<Signal> signals =
                samples.stream().map(sample -> sample.inputs().get(input)).toList();
        double[] steps = signals.stream()
                .filter(signal -> !signal.isConstant())
                .flatMapToDouble(signal -> Spacing.median(signal.times()).stream())
                .toArray();
        return new InputMotion(
                steps.length == 0 ? 0 : new Median().evaluate(steps),
                signals.stream().mapToDouble(InputMotion::rate).max().orElse(0),
                signals.stream()
                        .flatMapToDouble(signal -> Arrays.stream(signal.values()))
                        .allMatch(value -> value == Math.rint(value)));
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

    /** Over two trainings. */
    InputMotion and(InputMotion later) {
        return new InputMotion(later.isConstant() ? step : later.step, Math.max(rate, later.rate), whole && later.whole);
    }
}
