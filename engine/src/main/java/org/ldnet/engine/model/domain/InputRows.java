package org.ldnet.engine.model.domain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Signal;

/** The values that a run's inputs take together: a row for each time, with a value for each signal. */
public final class InputRows {
    private InputRows() {}

    /** At both ends, and at every knot between them. */
    public static Stream<double[]> between(List<Signal> inputs, double from, double to) {
        return Arrays.stream(times(inputs, from, to, new double[0])).mapToObj(time -> at(inputs, time));
    }

    public static double[] at(List<Signal> inputs, double time) {
        double[] row = new double[inputs.size()];
        Arrays.setAll(row, input -> inputs.get(input).at(time));
        return row;
    }

    /** At its knots and its frames. Inputs after the last observation have trained nothing. */
    static Stream<double[]> of(Sample sample) {
        return Arrays.stream(times(sample.inputs(), 0, sample.horizon(), sample.times()))
                .mapToObj(time -> at(sample.inputs(), time));
    }

    /** The same, and halfway between those times, where a ramp strays furthest from a curve. */
    static Stream<double[]> withMidpoints(Sample sample) {
        double[] times = times(sample.inputs(), 0, sample.horizon(), sample.times());
        return IntStream.range(0, 2 * times.length - 1)
                .mapToObj(i -> at(sample.inputs(), (times[i / 2] + times[(i + 1) / 2]) / 2));
    }

    private static double[] times(List<Signal> inputs, double from, double to, double[] frames) {
        List<double[]> clocks = new ArrayList<>(List.of(frames));
        for (Signal input : inputs) {
            if (clocks.stream().noneMatch(clock -> Arrays.equals(clock, input.times()))) {
                clocks.add(input.times());
            }
        }
        DoubleStream inner = clocks.stream().flatMapToDouble(Arrays::stream).filter(time -> time > from && time < to);
        double[] times =
                DoubleStream.concat(DoubleStream.of(from, to), inner).sorted().toArray();
        return IntStream.range(0, times.length)
                .filter(i -> i == 0 || times[i] > times[i - 1])
                .mapToDouble(i -> times[i])
                .toArray();
    }
}
