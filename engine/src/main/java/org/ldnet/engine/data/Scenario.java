package org.ldnet.engine.data;

import java.util.Arrays;
import java.util.List;

/** What drives one sample of a table, before it is cut into windows. Its times are the table's own. */
public final class Scenario {
    private final String id;
    private final double origin;
    private final double end;
    private final List<Signal> inputs;
    private final Windows windows;

    Scenario(String id, double origin, double end, List<Signal> inputs, Windows windows) {
        this.id = id;
        this.origin = origin;
        this.end = end;
        this.inputs = inputs;
        this.windows = windows;
    }

    /** The value of the sample column; empty if there is none. */
    public String id() {
        return id;
    }

    /** The time at which the sample starts. */
    public double origin() {
        return origin;
    }

    /** The last time that the table asks for. */
    public double end() {
        return end;
    }

    /** The number of the window that holds a time. */
    public long window(double time) {
        return windows.index(time);
    }

    /** The time at which the simulation of a window starts: its clock's zero. */
    public double origin(long window) {
        return Math.max(origin, windows.start(window) - windows.warmUp());
    }

    /** The last time that the table can ask for in a window. */
    public double end(long window) {
        return Math.min(end, windows.end(window));
    }

    /**
     * The inputs on a window's clock. They reach a window's length past its end, so that an Euler step that straddles
     * the end sees the same inputs whatever the table asks for.
     */
    public List<Signal> inputs(long window) {
        double from = origin(window);
        double to = 2 * windows.end(window) - from;
        return inputs.stream().map(signal -> slice(signal, from, to)).toList();
    }

    private static Signal slice(Signal signal, double from, double to) {
        double[] all = signal.times();
        if (all.length == 1) {
            return Signal.constant(signal.values()[0]);
        }
        int atFrom = Arrays.binarySearch(all, from);
        int atTo = Arrays.binarySearch(all, to);
        int first = Math.max(0, atFrom >= 0 ? atFrom : -atFrom - 2);
        int last = Math.min(all.length - 1, atTo >= 0 ? atTo : -atTo - 1);
        double[] times = new double[last - first + 1];
        double[] values = new double[times.length];
        int knots = 0;
        for (int knot = first; knot <= last; knot++) {
            double time = all[knot] - from;
            // Rounding can merge two knots that were a few bits apart; the later one stays.
            if (knots > 0 && time == times[knots - 1]) {
                knots--;
            }
            times[knots] = time;
            values[knots++] = signal.values()[knot];
        }
        return knots == times.length
                ? new Signal(times, values, signal.hold())
                : new Signal(Arrays.copyOf(times, knots), Arrays.copyOf(values, knots), signal.hold());
    }
}
