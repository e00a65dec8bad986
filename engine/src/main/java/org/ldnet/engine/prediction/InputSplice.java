package org.ldnet.engine.prediction;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ldnet.engine.data.Signal;

/**
 * One input's carried values with a run's own put among them. The run's replace the carried ones wherever it has no gap.
 *
 * @param strays the times of the run's values that were left out
 * @param bridged whether a straight line bridges a gap before the run's first value
 * @param changed whether any value differs from the carried ones
 */
record InputSplice(Signal signal, List<Double> strays, boolean bridged, boolean changed) {
    /** An interval of more than this many usual ones lacks a value. */
    private static final double GAP = 1.5;

    /** A run that gives its whole span may leave out a few values on purpose. */
    private static final double GAP_IN_WHOLE_SPAN = 4.5;

    /**
     * @param ownAfter the time after which the run gives all values, and no other run does; infinite if it may give only
     *     some late ones
     */
    static InputSplice of(Signal carried, Signal given, double ownAfter) {
        NavigableMap<Double, Double> before = knots(carried);
        NavigableMap<Double, Double> own = knots(given);
        double carriedStep = usualStep(carried.times());
        double ownStep = own.size() > 2 ? usualStep(given.times()) : carriedStep;
        List<Double> strays = own.keySet().stream()
                .filter(time -> own.size() > 2
                        && time <= ownAfter
                        && isApart(time, own, before, GAP * ownStep)
                        && !isMissing(time, before, GAP * carriedStep))
                .toList();
        List<Double> leftOut = new ArrayList<>();
        for (Double time : strays.size() * 2 < own.size() ? strays : List.<Double>of()) {
            if (!Objects.equals(own.remove(time), before.get(time))) {
                leftOut.add(time);
            }
        }
        NavigableMap<Double, Double> all = new TreeMap<>(before);
        for (Double time : own.keySet()) {
            Double next = own.higherKey(time);
            double gap = time > ownAfter ? GAP_IN_WHOLE_SPAN * ownStep : GAP * Math.min(ownStep, carriedStep);
            if (next != null && next - time <= gap) {
                all.subMap(time, next).clear();
            }
        }
        all.putAll(own);
        Double last = before.lowerKey(own.firstKey());
        Double lastButOne = last == null ? null : before.lowerKey(last);
        boolean bridged = !given.hold()
                && last != null
                && lastButOne != null
                && own.firstKey() - last > 1.9 * Math.max(last - lastButOne, carriedStep);
        return new InputSplice(
                signal(all, given.hold()),
                leftOut,
                bridged,
                !all.tailMap(before.firstKey()).equals(before));
    }

    /** Whether a time has gaps on all sides, and carried values lie between it and a neighbour. */
    private static boolean isApart(
            double time, NavigableMap<Double, Double> own, NavigableMap<Double, Double> carried, double gap) {
        Double lower = own.lowerKey(time);
        Double higher = own.higherKey(time);
        if ((lower != null && time - lower <= gap) || (higher != null && higher - time <= gap)) {
            return false;
        }
        return (lower != null && !carried.subMap(lower, false, time, false).isEmpty())
                || (higher != null
                        && !carried.subMap(time, false, higher, false).isEmpty());
    }

    /** Whether a time lies after the carried values, or in a gap between them. */
    private static boolean isMissing(double time, NavigableMap<Double, Double> carried, double gap) {
        Double floor = carried.floorKey(time);
        Double ceiling = carried.ceilingKey(time);
        return ceiling == null || (floor != null && ceiling - floor > gap);
    }

    /** The median interval; infinite for one time. */
    private static double usualStep(double[] times) {
        return IntStream.range(1, times.length)
                .mapToDouble(k -> times[k] - times[k - 1])
                .sorted()
                .skip(Math.max(0, times.length - 2) / 2)
                .findFirst()
                .orElse(Double.POSITIVE_INFINITY);
    }

    static NavigableMap<Double, Double> knots(Signal signal) {
        NavigableMap<Double, Double> knots = new TreeMap<>();
        IntStream.range(0, signal.times().length).forEach(k -> knots.put(signal.times()[k] + 0.0, signal.values()[k]));
        return knots;
    }

    static Signal signal(NavigableMap<Double, Double> knots, boolean hold) {
        return new Signal(numbers(knots.keySet()), numbers(knots.values()), hold);
    }

    private static double[] numbers(Collection<Double> boxed) {
        return boxed.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
