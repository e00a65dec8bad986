package org.ldnet.engine.analysis.monitor;

import java.nio.DoubleBuffer;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * A stretch of time in which readings left the model. All but its end, its size and whether it is open are fixed when it
 * is raised.
 *
 * @param system whether the system is at fault, and not one sensor
 * @param point that of the sensor, or of the one that showed the system's fault most clearly
 * @param size the reading less the prediction there, at its largest, with the noise averaged out
 */
public record Event(boolean system, int output, List<Double> point, double from, double to, double size, boolean open) {
    static final Comparator<Event> ORDER = Comparator.comparingDouble(Event::from)
            .thenComparingInt(Event::output)
            .thenComparing(Event::point, Gauge.POINT_ORDER);

    public String kind() {
        return system ? "system" : "sensor";
    }

    /** Whether another is this one, perhaps as late readings have moved it. */
    boolean matches(Event other) {
        return system == other.system
                && output == other.output
                && (system || point.equals(other.point))
                && from <= other.to
                && other.from <= to;
    }

    void write(DoubleStream.Builder out) {
        point.forEach(out::add);
        out.add(system ? 1 : 0).add(output).add(from).add(to).add(size).add(open ? 1 : 0);
    }

    static Event read(DoubleBuffer in, int axes) {
        List<Double> point = Stream.generate(in::get).limit(axes).toList();
        return new Event(in.get() == 1, (int) in.get(), point, in.get(), in.get(), in.get(), in.get() == 1);
    }
}
