package org.ldnet.engine.model.ode;

import java.util.Arrays;
import org.ldnet.engine.data.Signal;

/** An input as the networks see it, with its derivative by the signal's values at its knots. */
public record ScaledSignal(Signal signal, double center, double width) {
    /** The mean over an interval; the value if its ends are equal. */
    public double mean(double from, double to) {
        return ((from == to ? signal.at(from) : signal.mean(from, to)) - center) / width;
    }

    /** Adds a multiple of the derivative of {@link #mean} by the value at each knot. */
    public void pullBack(double from, double to, double factor, double[] byKnot) {
        double[] times = signal.times();
        int found = Arrays.binarySearch(times, from);
        int knot = found >= 0 ? found : -found - 2;
        double left = from;
        do {
            boolean inside = knot >= 0 && knot + 1 < times.length;
            double right = knot + 1 < times.length ? Math.min(to, times[knot + 1]) : to;
            double part = factor / width * (from == to ? 1 : (right - left) / (to - from));
            double late = 0;
            if (inside && !signal.hold()) {
                late = part * (0.5 * (left + right) - times[knot]) / (times[knot + 1] - times[knot]);
                byKnot[knot + 1] += late;
            }
            byKnot[Math.max(0, knot++)] += part - late;
            left = right;
        } while (left < to);
    }
}
