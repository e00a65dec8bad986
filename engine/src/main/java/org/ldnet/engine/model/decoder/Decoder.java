package org.ldnet.engine.model.decoder;

import java.util.List;
import org.ldnet.engine.model.ode.Algebra;
import org.ldnet.engine.model.ode.Block;
import org.ldnet.engine.numerics.kernel.Layers;

/**
 * Gives the outputs at a point from the latent states and the inputs. Training, prediction and every export see it
 * through this interface.
 */
public interface Decoder {
    /** Where its weights lie. They are the last of the model's, with no gap. */
    List<Layers> layers();

    /**
     * What it reads of each of the first points. No weight affects this, so it can be kept.
     *
     * @param coordinates {@code [axis][point]}, in the user's units
     * @return {@code [feature][point]}
     */
    double[][] features(double[][] coordinates, int count);

    /** A workspace for this many points. Its arguments are the states, the inputs that it reads, and the features. */
    Block block(int points);

    /** The outputs in an export's language. The coordinates are in the user's units. */
    <T> T express(Algebra<T> algebra, T states, T inputs, T coordinates);
}
