package org.ldnet.engine.data;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ldnet.engine.data.check.Recording;
import org.ldnet.engine.data.reading.Frames;

/** What drives one sample of a table, before it is cut into windows. Its times are the table's own. */
public final class Scenario {
    private final String id;
    private final double origin;
    private final double start;
    private final double end;
    private final List<Signal> inputs;

    /** The inputs that have times, by number, each with its first and last knot even if it is constant. */
    private final Map<Integer, Signal> timed;

    private final Windows windows;

    Scenario(
            String id,
            double origin,
            double start,
            double end,
            List<Signal> inputs,
            Map<Integer, Signal> timed,
            Windows windows) {
        this.timed = timed;
        this.id = id;
        this.origin = origin;
        this.start = start;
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

    /** The first time that the table asks for, but not before the origin. */
    public double start() {
        return Math.max(origin, start);
    }

    /** The last time that the table asks for. */
    public double end() {
        return end;
    }

    /** For the engine's own use: the same sample, asked for up to another time. */
    public Scenario until(double last) {
        return new Scenario(id, origin, start, last, inputs, timed, windows);
    }

    /** For the engine's own use: whether another starts at the same time, and has the same inputs. */
    public boolean isDrivenLike(Scenario other) {
        return origin == other.origin
                && IntStream.range(0, inputs.size())
                        .allMatch(i -> Arrays.equals(
                                        inputs.get(i).times(),
                                        other.inputs.get(i).times())
                                && Arrays.equals(
                                        inputs.get(i).values(),
                                        other.inputs.get(i).values()));
    }

    /** The number of the window that holds a time. */
    public long window(double time) {
        return windows.index(time);
    }

    /** The time at which the simulation of a window starts: its clock's zero. */
    public double origin(long window) {
        return Math.max(origin, windows.start(window) - windows.warmUp());
    }

    /** Where a window begins, after its warm-up; negative infinity if the record is not cut. */
    public double windowStart(long window) {
        return windows.start(window);
    }

    /** Where a window ends; infinity if the record is not cut. */
    public double windowEnd(long window) {
        return windows.end(window);
    }

    /**
     * The inputs on a clock that starts at {@code from}. They reach as far again past {@code to}, so that a time step
     * that straddles it sees the true inputs.
     */
    public List<Signal> inputs(double from, double to) {
        return inputs.stream().map(signal -> slice(signal, from, 2 * to - from)).toList();
    }

    /** The last time up to which later rows cannot change the inputs, but not past {@link #end}. */
    public double settled() {
        return timed.values().stream()
                .mapToDouble(signal -> signal.times()[signal.times().length - 1])
                .reduce(end, Math::min);
    }

    /** For the engine's own use: what is needed to go on from a time, on a clock that started at {@code clockOrigin}. */
    public Past past(double clockOrigin, double from) {
        Map<Integer, Signal> tails = new TreeMap<>();
        timed.forEach((number, signal) -> tails.put(number, Past.tail(signal, from)));
        return new Past(clockOrigin, tails);
    }

    /** The inputs in the table's time. */
    public List<Signal> signals() {
        return inputs;
    }

    Recording recording(Frames observations) {
        return new Recording(id, inputs, end, observations);
    }

    static Signal slice(Signal signal, double from, double to) {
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
