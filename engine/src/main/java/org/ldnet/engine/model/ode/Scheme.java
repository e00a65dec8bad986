package org.ldnet.engine.model.ode;

import java.util.List;
import java.util.stream.Stream;

/**
 * An explicit Runge-Kutta method whose stages each use only the slope before. With slopes k and a step h, stage i looks
 * at s + h reach[i] k[i - 1], and the step adds h share[i] k[i].
 *
 * @param readings {@code [stage][reading]}: the vector field's inputs are each reading of all signals in turn
 */
public record Scheme(double[] reach, double[] share, List<List<Reading>> readings) {
    /** With {@code averaged}, a step feels each signal's true mean, so that a short pulse still counts. */
    public static Scheme euler(boolean averaged) {
        return oneStage(List.of(averaged ? Reading.mean(0, 1) : Reading.at(0)));
    }

    public static Scheme rk4(boolean averaged) {
        // On inputs RK4 is Simpson's rule, and this middle value makes that rule give their true mean.
        Reading middle = averaged
                ? new Reading(List.of(
                        new Reading.Term(1.5, 0, 1), new Reading.Term(-0.25, 0, 0), new Reading.Term(-0.25, 1, 1)))
                : Reading.at(0.5);
        return new Scheme(
                new double[] {0, 0.5, 0.5, 1},
                new double[] {1 / 6.0, 1 / 3.0, 1 / 3.0, 1 / 6.0},
                Stream.of(Reading.at(0), middle, middle, Reading.at(1))
                        .map(List::of)
                        .toList());
    }

    /**
     * For a field that is itself the map from one step to the next, as a linear path is. It reads each signal's mean, and
     * how much that rises from the first half of the step to the second.
     */
    public static Scheme discrete() {
        Reading rise = new Reading(List.of(new Reading.Term(1, 0.5, 1), new Reading.Term(-1, 0, 0.5)));
        return oneStage(List.of(Reading.mean(0, 1), rise));
    }

    private static Scheme oneStage(List<Reading> readings) {
        return new Scheme(new double[] {0}, new double[] {1}, List.of(readings));
    }

    public int stages() {
        return reach.length;
    }

    /** How many times a stage reads each signal. */
    public int readingsPerStage() {
        return readings.get(0).size();
    }
}
