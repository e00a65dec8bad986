package org.ldnet.engine.model;

import java.util.Optional;
import java.util.function.Supplier;
import org.ldnet.engine.data.BadInputException;

/** Tells a model whose states grow without bound from other faults, which must reach the user. */
public final class Divergence {
    private Divergence() {}

    /** The result of some work with a model; empty if the model diverges. */
    public static <T> Optional<T> ifBounded(Supplier<T> work) {
        try {
            return Optional.of(work.get());
        } catch (BadInputException e) {
            if (e.getCause() instanceof ArithmeticException) {
                return Optional.empty();
            }
            throw e;
        }
    }
}
