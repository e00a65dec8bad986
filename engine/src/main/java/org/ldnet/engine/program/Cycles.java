package org.ldnet.engine.program;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.model.ode.Algebra;

/**
 * The signals of {@link Architecture#cycles} in an export's language: a sine and a cosine for each period, exact at every
 * half step and straight in between. All times are on the run's clock.
 *
 * @param origin the {@link StartTime}
 */
public record Cycles<T>(Algebra<T> algebra, Architecture architecture, T origin) {

    /** Their values at any time. */
    public T at(T time) {
        T half = algebra.constant(architecture.ode().dt() / 2);
        T position = algebra.apply("/", List.of(time, half));
        T knot = algebra.apply("floor", List.of(position));
        T before = algebra.times(knot, half);
        T early = exact(before);
        T rise = algebra.minus(exact(algebra.plus(before, half)), early);
        return algebra.plus(early, algebra.times(rise, algebra.minus(position, knot)));
    }

    /** Their means between two shares of a step, each of them 0, 0.5 or 1; the values there if the two are equal. */
    public T mean(T stepStart, double from, double to) {
        if (from % 0.5 != 0 || to % 0.5 != 0) {
            throw new IllegalArgumentException("Cycles are read between half steps, not from " + from + " to " + to);
        }
        int halves = (int) (2 * (to - from));
        return IntStream.rangeClosed(0, halves)
                .mapToObj(knot -> {
                    double weight = halves == 0 ? 1 : (knot == 0 || knot == halves ? 0.5 : 1) / halves;
                    T later = algebra.constant(
                            (from + 0.5 * knot) * architecture.ode().dt());
                    return algebra.times(exact(algebra.plus(stepStart, later)), algebra.constant(weight));
                })
                .reduce(algebra::plus)
                .orElseThrow();
    }

    private T exact(T time) {
        List<Double> cycles = architecture.cycles();
        T periods = algebra.constant(cycles.stream()
                .flatMapToDouble(period -> DoubleStream.of(period, period))
                .toArray());
        // A cosine is a sine that is a quarter of a turn ahead.
        T leads = algebra.constant(cycles.stream()
                .flatMapToDouble(period -> DoubleStream.of(0, 0.25))
                .toArray());
        // A remainder is exact, whereas the sum of a date and the clock would round the clock.
        T sum = algebra.plus(algebra.apply("%", List.of(origin, periods)), time);
        T turns = algebra.plus(algebra.apply("/", List.of(algebra.apply("%", List.of(sum, periods)), periods)), leads);
        return algebra.apply("sin", List.of(algebra.times(turns, algebra.constant(2 * Math.PI))));
    }
}
