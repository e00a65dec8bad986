package org.ldnet.engine.model;

import org.ldnet.engine.data.BadInputException;

/** One kind of model's part of a {@link Simulation}. */
interface Response {
    /** Each member's states from the first step on, flat {@code [step][state]}. The latent states come first in each. */
    double[][] states();

    /** The number of steps; there is one state more. */
    int steps();

    long bytes();

    /**
     * The outputs at the first {@code count} times and places, as {@code [output][point]}.
     *
     * @param squares if it has rows, they gain the members' mean squared outputs
     */
    double[][] evaluate(double[] times, double[][] coordinates, int count, double[][] squares);

    /** As {@link Simulation#pullBack}. */
    default Simulation.Derivatives pullBack(double[] times, double[][] coordinates, int count, double[][] seeds) {
        throw new BadInputException(
                "This kind of model has no derivatives by its inputs. Train an LDNet on the same data, and use that.");
    }
}
