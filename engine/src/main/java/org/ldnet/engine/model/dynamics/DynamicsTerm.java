package org.ldnet.engine.model.dynamics;

import java.util.ServiceLoader;
import org.ldnet.engine.model.ode.VectorField;

/**
 * A kind of term that a model may add to its dynamics. Model files name it by its key, and find it as a service of this
 * interface, so a class that implements it is trained, stored and exported with no other change.
 */
public interface DynamicsTerm {
    String key();

    /** The term as a field of so many states and input readings, with its weights from a place on. */
    VectorField field(int states, int inputs, int firstWeight);

    /** The registered term of a key. An unknown key is an {@link IllegalArgumentException}. */
    static DynamicsTerm named(String key) {
        return ServiceLoader.load(DynamicsTerm.class, DynamicsTerm.class.getClassLoader()).stream()
                .map(ServiceLoader.Provider::get)
                .filter(term -> term.key().equals(key))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("its dynamics have the unknown term " + key));
    }
}
