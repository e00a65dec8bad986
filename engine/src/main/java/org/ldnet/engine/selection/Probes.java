package org.ldnet.engine.selection;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.util.MathArrays;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Signal;

/**
 * Makes probe runs: training runs whose inputs are cut into stretches and shuffled. Their outputs are unknown, but members
 * that disagree on them cannot all be right. Held-out runs resemble the others too much to show that.
 */
final class Probes {
    private static final int STRETCHES = 10;
    private static final int MOST_RUNS = 6;

    /** In all probes together, unless one run has more. */
    private static final int MOST_FRAMES = 20_000;

    /** The share of a stretch over which an input moves to that of the next. */
    private static final double JOINT = 1e-6;

    private Probes() {}

    /** None if no input varies in time. */
    static List<Sample> of(List<Sample> samples, RandomGenerator random) {
        List<Sample> driven = samples.stream()
                .filter(sample ->
                        sample.horizon() > 0 && !sample.inputs().stream().allMatch(Signal::isConstant))
                .toList();
        int frames = driven.stream().mapToInt(Sample::frames).max().orElse(1);
        int count = driven.isEmpty() ? 0 : Math.max(1, Math.min(MOST_RUNS, MOST_FRAMES / frames));
        return IntStream.range(0, count)
                .mapToObj(i -> shuffled(driven.get(i * driven.size() / count), random))
                .toList();
    }

    private static Sample shuffled(Sample sample, RandomGenerator random) {
        int[] order = MathArrays.natural(STRETCHES);
        MathArrays.shuffle(order, random);
        return new Sample(
                sample.id(),
                sample.origin(),
                sample.inputs().stream()
                        .map(signal ->
                                signal.isConstant() ? signal : shuffled(signal, order, sample.horizon() / STRETCHES))
                        .toList(),
                sample.times(),
                sample.frameStart(),
                sample.coordinates(),
                sample.outputs());
    }

    private static Signal shuffled(Signal signal, int[] order, double length) {
        DoubleStream.Builder times = DoubleStream.builder();
        DoubleStream.Builder values = DoubleStream.builder();
        double gap = JOINT * length;
        for (int place = 0; place < order.length; place++) {
            double from = order[place] * length;
            double to = from + length - gap;
            double shift = place * length - from;
            DoubleStream inside = Arrays.stream(signal.times()).filter(time -> time > from + gap && time < to - gap);
            DoubleStream.concat(DoubleStream.of(from, to), inside).sorted().forEach(time -> {
                times.add(time + shift);
                values.add(signal.at(time));
            });
        }
        return new Signal(times.build().toArray(), values.build().toArray(), signal.hold());
    }
}
