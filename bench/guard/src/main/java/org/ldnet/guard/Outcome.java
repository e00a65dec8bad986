package org.ldnet.guard;

import java.util.Locale;
import java.util.function.ToDoubleFunction;

/**
 * What came of a problem. Errors are RMSEs over the noise's deviation, so 1 is the best possible.
 *
 * @param heldOut the verdict's held-out error
 * @param expected the error that the verdict expects for new kinds of input
 * @param seconds processor time of the training
 */
record Outcome(Problem problem, double error, double heldOut, double expected, String verdict, double seconds) {
    /** The multiple of the verdict's error that a test may have. */
    static final double FORETOLD = 3;

    static Outcome parse(String line) {
        String[] cells = line.split(",", -1);
        return new Outcome(
                new Problem(Plant.valueOf(cells[0]), Integer.parseInt(cells[1]), Integer.parseInt(cells[2])),
                Double.parseDouble(cells[3]),
                Double.parseDouble(cells[4]),
                Double.parseDouble(cells[5]),
                cells[6],
                Double.parseDouble(cells[7]));
    }

    String line() {
        return String.format(
                Locale.ROOT,
                "%s,%d,%d,%.4f,%.4f,%.4f,%s,%.2f",
                problem.plant(),
                problem.runs(),
                problem.seed(),
                error,
                heldOut,
                expected,
                verdict,
                seconds);
    }

    boolean wasForetoldBy(ToDoubleFunction<Outcome> figure) {
        return error <= FORETOLD * figure.applyAsDouble(this);
    }
}
