package org.ldnet.engine.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.model.ode.ScaledSignal;

/** The sine and cosine of the date for one period, as {@link Architecture#cycles} defines them. */
final class Cycle {
    private Cycle() {}

    /** Both signals over some steps of a clock that reads zero at {@code origin}. */
    static List<ScaledSignal> signals(double period, double origin, double dt, long firstStep, int steps) {
        double[] times = new double[2 * steps + 1];
        Arrays.setAll(times, knot -> (firstStep + 0.5 * knot) * dt);
        double[] angles = Arrays.stream(times)
                .map(time -> 2 * Math.PI * ((origin % period + time) % period) / period)
                .toArray();
        return List.of(signal(times, angles, StrictMath::sin), signal(times, angles, StrictMath::cos));
    }

    private static ScaledSignal signal(double[] times, double[] angles, DoubleUnaryOperator wave) {
        return new ScaledSignal(
                new Signal(times, Arrays.stream(angles).map(wave).toArray(), false), 0, 1);
    }
}
