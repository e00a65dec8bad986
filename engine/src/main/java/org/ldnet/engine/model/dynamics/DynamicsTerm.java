package org.ldnet.engine.model.dynamics;

import java.util.List;
import java.util.ServiceLoader;
import org.ldnet.engine.model.ode.VectorField;

/**
 * A kind of term that a model may add to its dynamics. Model files name it by its key, and find it as a service of this
 * interface, so a class that implements it is trained, stored and exported with no other change.
 */
public interface DynamicsTerm {
    String key();

    /**
     * The term as a field of so many states and input readings, with its weights from a place on.
     *
     * @param detail what follows the key in its name, such as "in 4"; it may be empty
     */
    VectorField field(int states, int inputs, int firstWeight, String detail);

    /** The registered term of a name, as a field. An unknown one is an {@link IllegalArgumentException}. */
    static VectorField named(String name, int states, int inputs, int firstWeight) {
        String[] words = name.split(" ", 2);
        return Registered.ALL.stream()
                .filter(term -> term.key().equals(words[0]))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("its dynamics have the unknown term " + name))
                .field(states, inputs, firstWeight, words.length == 1 ? "" : words[1]);
    }

    /** Looked up once, since that reads every jar. */
    final class Registered {
        private static final List<DynamicsTerm> ALL =
                ServiceLoader.load(DynamicsTerm.class, DynamicsTerm.class.getClassLoader()).stream()
                        .map(ServiceLoader.Provider::get)
                        .toList();

        private Registered() {}
    }
}
