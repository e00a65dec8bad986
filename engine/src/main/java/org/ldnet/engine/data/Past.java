package org.ldnet.engine.data;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.DoubleStream;

/**
 * For the engine's own use: what an earlier prediction knew of a sample that a later one goes on with.
 *
 * @param origin the time at which the sample's clock started
 * @param inputs the last values of each input that has times, by the number of its signal, at the table's own times
 */
public record Past(double origin, Map<Integer, Signal> inputs) {
    /** The earlier values, up to where the later ones begin. */
    static Signal join(Signal earlier, Signal later) {
        int kept = (int) Arrays.stream(earlier.times())
                .filter(time -> time < later.times()[0])
                .count();
        return new Signal(
                DoubleStream.concat(Arrays.stream(earlier.times(), 0, kept), Arrays.stream(later.times()))
                        .toArray(),
                DoubleStream.concat(Arrays.stream(earlier.values(), 0, kept), Arrays.stream(later.values()))
                        .toArray(),
                later.hold());
    }

    /** Whether far more time passes between the two than between the earlier one's last values. */
    static boolean leavesGap(Signal earlier, Signal later) {
        double[] times = earlier.times();
        int last = times.length - 1;
        return !later.hold() && last > 0 && later.times()[0] - times[last] > 1.9 * (times[last] - times[last - 1]);
    }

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
