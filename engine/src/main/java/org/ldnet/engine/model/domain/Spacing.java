package org.ldnet.engine.model.domain;

import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** The usual distance between rising times. */
public final class Spacing {
    private Spacing() {}

    /** Empty for fewer than two times. */
    public static OptionalDouble median(double[] times) {
        double[] gaps = IntStream.range(1, times.length)
                .mapToDouble(i -> times[i] - times[i - 1])
                .toArray();
        return gaps.length == 0 ? OptionalDouble.empty() : OptionalDouble.of(new Median().evaluate(gaps));
    }
}
