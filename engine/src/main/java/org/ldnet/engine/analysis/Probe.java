package org.ldnet.engine.analysis;

import java.util.Arrays;
import java.util.List;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.Simulation;

/**
 * Reads simulations again and again at the same points.
 *
 * @param model with its table of modes, if any, cut down to those points
 * @param coordinates {@code [axis][point]}
 */
record Probe(Model model, double[][] coordinates, int size) {
    static Probe of(Model model, List<double[]> points) {
        double[][] coordinates = Site.coordinates(points);
        // First observations lie at other points.
        Model small = model.modes()
                .filter(table -> !model.startsFromObservations())
                .map(table -> model.with(table.at(coordinates)))
                .orElse(model);
        return new Probe(small, coordinates, points.size());
    }

    /** One of this model's simulations at a time on its clock: {@code [output][point]}. */
    double[][] read(Simulation simulation, double clock) {
        double[] clocks = new double[size];
        Arrays.fill(clocks, clock);
        return simulation.evaluate(clocks, coordinates, size);
    }
}
