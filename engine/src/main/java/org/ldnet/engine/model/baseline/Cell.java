package org.ldnet.engine.model.baseline;

import java.util.List;
import org.apache.commons.math3.random.RandomGenerator;
import org.ldnet.engine.numerics.kernel.Layers;
import org.ldnet.engine.numerics.linalg.Backend;

/**
 * How a baseline's state takes one time step. The state starts at zero, and its first entries are the code that the
 * decoder reads. Arrays are flat, with a row for each of the samples that step side by side.
 */
public interface Cell {
    /** The cell with given weights, for one thread. */
    interface Stepper {
        /** The next states; pulling back gives the derivative by the present ones. */
        Perceptron.Pass step(double[] states, double[] inputs, int rows);

        /** Adds the derivative by the weights that the pull-backs have summed. */
        void addGradient(double[] gradient);
    }

    int stateSize();

    /** Its networks, in the order of their weights. */
    List<Layers> networks();

    Stepper bind(double[] weights, Backend backend);

    /** Changes random starting weights to suit samples of this many steps. */
    default void prepare(double[] weights, int steps, RandomGenerator random) {}
}
