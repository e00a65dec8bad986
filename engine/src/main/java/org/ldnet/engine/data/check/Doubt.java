package org.ldnet.engine.data.check;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ldnet.engine.data.Signal;

/**
 * Cells of an input that look like a fault by their shape alone.
 *
 * @param input the signal's number
 * @param bulk its ordinary values
 */
record Doubt(int input, Finding.Fault fault, Suspect cells, Bulk bulk) {
    /** The time after which the cells act. */
    double from() {
        return cells.from() == 0 ? Double.NEGATIVE_INFINITY : cells.before();
    }

    /** The time until which they act. */
    double until() {
        return cells.to() == cells.series().size() ? Double.POSITIVE_INFINITY : cells.after();
    }

    boolean concerns(String sample) {
        return List.of("", sample).contains(cells.series().sample);
    }

    /** A signal that is a function of the cell's number at these cells, and zero at all others. */
    Signal pulse(IntToDoubleFunction height, boolean held) {
        int[] knots = IntStream.range(
                        Math.max(0, cells.from() - 1), Math.min(cells.series().size(), cells.to() + 1))
                .toArray();
        return new Signal(
                IntStream.of(knots)
                        .mapToDouble(cell -> cells.series().times[cell])
                        .toArray(),
                IntStream.of(knots)
                        .mapToDouble(cell -> cell >= cells.from() && cell < cells.to() ? height.applyAsDouble(cell) : 0)
                        .toArray(),
                held);
    }
}
