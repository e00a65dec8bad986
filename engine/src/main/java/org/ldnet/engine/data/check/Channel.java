package org.ldnet.engine.data.check;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** All series of one input or output. */
final class Channel {
    final String name;
    final boolean input;

    /** Whether each value lasts until the next. */
    final boolean held;

    final List<Series> series;
    private final Map<String, List<Series>> bySample;

    Channel(String name, boolean input, boolean held, List<Series> series) {
        this.name = name;
        this.input = input;
        this.held = held;
        this.series = series.stream().filter(one -> one.size() > 0).toList();
        bySample = this.series.stream()
                .collect(Collectors.groupingBy(one -> one.sample, LinkedHashMap::new, Collectors.toList()));
    }

    int samples() {
        return bySample.size();
    }

    long cells() {
        return series.stream().mapToLong(Series::size).sum();
    }

    DoubleStream values() {
        return series.stream().flatMapToDouble(one -> Arrays.stream(one.values));
    }

    /** A sample's series. An input without a sample serves every sample. */
    List<Series> of(String sample) {
        return bySample.getOrDefault(sample, bySample.getOrDefault("", List.of()));
    }

    /** The other sensors of a sensor's sample, nearest first. */
    List<Series> neighbours(Series sensor) {
        ToDoubleFunction<Series> distance = other -> Series.distance(sensor.point(0), other.point(0));
        return of(sensor.sample).stream()
                .filter(other -> !other.scattered && distance.applyAsDouble(other) > 0)
                .sorted(Comparator.comparingDouble(distance))
                .toList();
    }

    Channel without(List<Suspect> suspects) {
        if (suspects.isEmpty()) {
            return this;
        }
        Map<Series, List<Suspect>> own = suspects.stream().collect(Collectors.groupingBy(Suspect::series));
        return new Channel(
                name,
                input,
                held,
                series.stream()
                        .map(one -> {
                            boolean[] dropped = new boolean[one.size()];
                            own.getOrDefault(one, List.of())
                                    .forEach(suspect -> Arrays.fill(dropped, suspect.from(), suspect.to(), true));
                            return own.containsKey(one) ? one.without(cell -> dropped[cell]) : one;
                        })
                        .toList());
    }
}
