package org.ldnet.engine.data.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Finds the times that lie far from the rest of their sample, and that no other clock or sample accounts for. */
record StrayTimes(String column, List<Recording> recordings, List<Channel> inputs, Predicate<Channel> isSecond) {
    /** A query's own late rows are what it asks for, so they stay. */
    List<Finding> find(boolean query) {
        Set<Finding> found = new LinkedHashSet<>();
        for (Recording recording : recordings) {
            double[] times = recording.times();
            List<double[]> clocks = new ArrayList<>(List.<double[]>of(times));
            inputs.forEach(input -> input.of(recording.id()).forEach(series -> clocks.add(series.times)));
            for (int frame : Clocks.strays(times, own -> 2 * recording.rows(own) <= recording.rows(times.length / 2))) {
                if (!isBridged(times, frame, clocks)) {
                    found.add(stray(false, recording.id(), times[frame]));
                }
            }
            for (Channel input : inputs) {
                for (Series series : input.of(recording.id())) {
                    boolean first = !series.sample.isEmpty() || recording.equals(recordings.get(0));
                    boolean second = isSecond.test(input);
                    for (int knot : first ? Clocks.strays(series.times, own -> false) : new int[0]) {
                        // A last knot far ahead is a way to say that a value lasts.
                        boolean wanted = 2 * knot > series.size() && (series.step(knot) == 0 || (query && !second));
                        if (!wanted && Clocks.isSteady(series.times) && !isBridged(series.times, knot, clocks)) {
                            found.add(stray(second, series.sample, series.times[knot]));
                        }
                    }
                }
            }
        }
        Map<Double, Set<String>> samples = found.stream()
                .collect(
                        Collectors.groupingBy(Finding::value, Collectors.mapping(Finding::sample, Collectors.toSet())));
        return found.stream()
                .filter(stray -> {
                    int sharing = samples.getOrDefault(stray.value(), Set.of()).size();
                    return sharing == 1 || 2 * sharing <= recordings.size();
                })
                .toList();
    }

    static boolean contains(List<Finding> strays, String sample, double time) {
        return !strays.isEmpty()
                && strays.stream()
                        .anyMatch(
                                stray -> stray.value() == time && stray.sample().equals(sample));
    }

    private Finding stray(boolean second, String sample, double time) {
        return new Finding(Finding.Fault.STRAY_TIME, second, column, sample, List.of(), time, time, time);
    }

    /** Whether another clock runs through the middle of the gap between a time and the rest of its own. */
    private static boolean isBridged(double[] times, int stray, List<double[]> clocks) {
        double middle = (times[stray] + times[times.length / 2]) / 2;
        double reach = Math.abs(times[stray] - middle) / 2;
        return clocks.stream()
                .anyMatch(clock -> Arrays.stream(clock)
                                .filter(time -> Math.abs(time - middle) < reach)
                                .count()
                        > 2);
    }
}
