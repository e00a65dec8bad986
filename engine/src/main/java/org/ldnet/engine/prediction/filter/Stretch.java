package org.ldnet.engine.prediction.filter;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.model.Simulation;

/**
 * One simulation of a sample without readings: the whole sample, or one of its windows. Times are the table's.
 *
 * @param origin where its clock reads zero
 * @param from where it takes over from the one before it
 * @param to where the next takes over; perhaps infinite
 * @param inputs on its own clock
 * @param linearization stands in for the model's dynamics; null for none
 */
public record Stretch(
        double origin,
        double from,
        double to,
        List<Signal> inputs,
        Simulation simulation,
        @Nullable Linearization linearization) {
    public Stretch(double origin, double from, double to, List<Signal> inputs, Simulation simulation) {
        this(origin, from, to, inputs, simulation, null);
    }
}
