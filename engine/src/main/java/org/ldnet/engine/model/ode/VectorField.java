package org.ldnet.engine.model.ode;

import java.util.List;
import org.ldnet.engine.numerics.kernel.Layers;

/** The right-hand side f of ds/dt = f(s, u). Training, prediction and every export see it through this interface. */
public interface VectorField {
    /** Where its weights lie. They are the first of the model's, with no gap. */
    List<Layers> layers();

    /** A workspace for this many lanes. Its arguments are the states and then the inputs, its values the slopes. */
    Block block(int lanes);

    /** The slopes in an export's language. */
    <T> T express(Algebra<T> algebra, T states, T inputs);
}
