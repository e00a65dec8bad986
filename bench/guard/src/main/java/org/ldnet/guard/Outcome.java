package org.ldnet.guard;

import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;

/**
 * What came of a problem. Errors are RMSEs over the noise's deviation, so 1 is the best possible. What was not measured is NaN.
 *
 * @param heldOut the verdict's held-out error
 * @param expected the error that the verdict expects for new kinds of input
 * @param seconds processor time of the training
 * @param deviation of the test's outputs, over that of the noise
 * @param belowFloor how many predictions are below a floor that the family has
 * @param flagged the error with an expert's flag
 */
record Outcome(
        Problem problem,
        double error,
        double heldOut,
        double expected,
        String verdict,
        double seconds,
        double deviation,
        long belowFloor,
        double flagged,
        Rivals rivals) {
    /** The multiple of the verdict's error that a test may have. */
    static final double FORETOLD = 3;

    /** A line may end after the seconds. */
    static Outcome parse(String line) {
        String[] cells = line.split(",", -1);
        IntToDoubleFunction number = i -> i < cells.length ? Double.parseDouble(cells[i]) : Double.NaN;
        return new Outcome(
                new Problem(Family.of(cells[0]), Integer.parseInt(cells[1]), Integer.parseInt(cells[2])),
                number.applyAsDouble(3),
                number.applyAsDouble(4),
                number.applyAsDouble(5),
                cells[6],
                number.applyAsDouble(7),
                number.applyAsDouble(8),
                Math.round(number.applyAsDouble(9)),
                number.applyAsDouble(10),
                new Rivals(number.applyAsDouble(11), number.applyAsDouble(12), number.applyAsDouble(13)));
    }

    String line() {
        return String.format(
                Locale.ROOT,
                "%s,%d,%d,%.4f,%.4f,%.4f,%s,%.2f,%.4f,%d,%.4f,%.4f,%.4f,%.4f",
                problem.family().name(),
                problem.runs(),
                problem.seed(),
                error,
                heldOut,
                expected,
                verdict,
                seconds,
                deviation,
                belowFloor,
                flagged,
                rivals.mean(),
                rivals.ridge(),
                rivals.arx());
    }

    Outcome beside(double withFlag, Rivals plain) {
        return new Outcome(problem, error, heldOut, expected, verdict, seconds, deviation, belowFloor, withFlag, plain);
    }

    /** Whether the defaults did what an expert would have. */
    boolean isFound() {
        return belowFloor == 0 && (error <= 2 * flagged || error < 0.01 * deviation);
    }

    boolean wasForetoldBy(ToDoubleFunction<Outcome> figure) {
        return error <= FORETOLD * figure.applyAsDouble(this);
    }
}
