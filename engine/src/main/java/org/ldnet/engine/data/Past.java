package org.ldnet.engine.data;

import java.util.Arrays;
import java.util.Map;

/**
 * For the engine's own use: what an earlier prediction knew of a sample that a later one goes on with.
 *
 * @param origin the time at which the sample's clock started
 * @param inputs the last values of each input that has times, by the number of its signal, at the table's own times
 */
public record Past(double origin, Map<Integer, Signal> inputs) {
    /** The knots that decide a signal from a time on, and one more. */
    static Signal tail(Signal signal, double from) {
        int first = (int) Math.max(
                0, Arrays.stream(signal.times()).filter(time -> time <= from).count() - 2);
        return new Signal(
                Arrays.copyOfRange(signal.times(), first, signal.times().length),
                Arrays.copyOfRange(signal.values(), first, signal.values().length),
                signal.hold());
    }
}
