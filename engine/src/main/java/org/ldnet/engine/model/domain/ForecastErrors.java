package org.ldnet.engine.model.domain;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.ldnet.engine.data.Signal;

/**
 * A model's errors as the filter meets them, where that differs from those of a plain run: on the scale on which each
 * output is learned, and with the inputs' quick changes damped.
 *
 * @param damping the share of an input's change that its offset takes back at first, from 0 to 1
 * @param errors one for each output; none if the plain errors serve
 */
public record ForecastErrors(double damping, List<ErrorModel> errors) {
    public static final ForecastErrors NONE = new ForecastErrors(0, List.of());

    /** The steps in which an offset of an input falls to 1/e. */
    public static final double OFFSET_STEPS = 60;

    public ForecastErrors {
        if (!(damping >= 0 && damping <= 1)) {
            throw new IllegalArgumentException("its noise levels are damaged");
        }
    }

    /** An input up to a time, with the offset that the filter gives it in the absence of readings. */
    public static Signal damped(Signal input, double damping, double dt, double horizon) {
        DoubleStream steps = DoubleStream.iterate(0, time -> time < horizon + dt, time -> time + dt);
        double[] times = DoubleStream.concat(Arrays.stream(input.times()), steps)
                .sorted()
                .distinct()
                .toArray();
        double[] plain = Arrays.stream(times).map(input::at).toArray();
        double[] values = plain.clone();
        double offset = 0;
        for (int knot = 1; knot < times.length; knot++) {
            offset *= Math.exp((times[knot - 1] - times[knot]) / (OFFSET_STEPS * dt));
            offset -= damping * (plain[knot] - plain[knot - 1]);
            values[knot] += offset;
        }
        return new Signal(times, values, input.hold());
    }
}
