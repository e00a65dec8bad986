package org.ldnet.engine.data.check;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Clears the jumps of an output that the rest of the data bears out: by an input's event or by a neighbour. */
final class Corroboration {
    /** An event is a step of this many times an input's mean step. */
    private static final double EVENT = 4;

    /** A value this many ranges outside its column is not borne out by other sensors, which may share its logger. */
    private static final double BEYOND_SENSORS = 10;

    /** How many cells an effect may come after its cause. */
    private static final int DELAY = 2;

    private static final int CALM_CELLS = 10;

    private final Map<Series, double[]> events = new HashMap<>();
    private final Map<Series, List<Series>> adjacent = new HashMap<>();

    /** The spikes of an output that no input caused and no other sensor saw. */
    List<Suspect> ofOutput(List<Suspect> spikes, Channel own, Bulk bulk, List<Channel> inputs, List<Channel> outputs) {
        Set<Suspect> caused = new HashSet<>();
        for (Channel input : spikes.isEmpty() ? List.<Channel>of() : inputs) {
            List<Suspect> timely =
                    spikes.stream().filter(spike -> followsEvent(spike, input)).toList();
            long all = input.series.stream()
                    .mapToLong(series -> events(series).length)
                    .sum();
            // A spike at one of a great many events is chance. A pulse is two events.
            if (all <= (bulk.remoteness(timely.isEmpty() ? 0 : timely.get(0).value()) > 0 ? 4L : 20L) * timely.size()) {
                caused.addAll(timely);
            }
        }
        return spikes.stream()
                .filter(spike -> !caused.contains(spike))
                .filter(spike -> bulk.remoteness(spike.value()) > BEYOND_SENSORS || !seenNearby(spike, own, outputs))
                .toList();
    }

    /** Whether an input steps just before the cells begin. */
    boolean followsEvent(Suspect cells, Channel input) {
        double earliest = cells.series().times[Math.max(0, cells.from() - DELAY)];
        return input.of(cells.series().sample).stream().anyMatch(series -> {
            double[] times = events(series);
            int found = Arrays.binarySearch(times, earliest);
            int next = found < 0 ? -found - 1 : found;
            return next < times.length && times[next] <= cells.after();
        });
    }

    /** The times of a series' outstanding steps. All steps of a signal that is given by its corners are such. */
    private double[] events(Series input) {
        return events.computeIfAbsent(input, series -> {
            double[] steps = IntStream.range(0, series.size())
                    .mapToDouble(cell -> Math.abs(series.step(cell)))
                    .toArray();
            double mean = Arrays.stream(steps).average().orElse(0);
            double largest = Arrays.stream(steps).max().orElse(0);
            double least = Math.max(largest / 4, series.size() > CALM_CELLS ? EVENT * mean : 0);
            return IntStream.range(0, steps.length)
                    .filter(cell -> steps[cell] > least)
                    .mapToDouble(cell -> series.times[cell])
                    .toArray();
        });
    }

    private boolean seenNearby(Suspect spike, Channel own, List<Channel> outputs) {
        Series sensor = spike.series();
        if (sensor.scattered) {
            return false;
        }
        Stream<Series> sameSpot = outputs.stream()
                .filter(other -> !other.name.equals(own.name))
                .flatMap(other -> other.of(sensor.sample).stream())
                .filter(other -> !other.scattered && Arrays.equals(other.point(0), sensor.point(0)));
        double height = Math.abs(sensor.excursion(spike.from()));
        return adjacent.computeIfAbsent(sensor, key -> adjacent(own, key)).stream()
                        .anyMatch(other -> peaksToo(other, spike, height / 10))
                || sameSpot.anyMatch(other -> peaksToo(other, spike, 0));
    }

    private static List<Series> adjacent(Channel channel, Series sensor) {
        List<Series> all = channel.neighbours(sensor);
        double[] point = sensor.point(0);
        return all.stream()
                .takeWhile(other -> Series.distance(point, other.point(0))
                        <= 1.5 * Series.distance(point, all.get(0).point(0)))
                .toList();
    }

    /** The very same value at the same time is a logger's fault, not a second witness. */
    private static boolean peaksToo(Series other, Suspect spike, double least) {
        int middle = other.cellFrom(spike.start());
        return other.at(spike.start()) != spike.series().values[spike.from()]
                && IntStream.rangeClosed(middle - DELAY, middle + spike.length() - 1 + DELAY)
                        .filter(cell -> cell > 0 && cell < other.size())
                        .anyMatch(cell -> {
                            double jump = Math.abs(other.step(cell));
                            return jump > least && jump > Spikes.ISOLATION * other.roughness(cell, cell);
                        });
    }
}
