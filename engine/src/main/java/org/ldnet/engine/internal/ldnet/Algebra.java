package org.ldnet.engine.internal.ldnet;

import java.util.List;

/**
 * Rebuilds a mask or lift formula in another language, from its leaves up.
 *
 * @param <T> a part of the formula in that language
 */
public interface Algebra<T> {
    T number(double value);

    /** A coordinate, in the user's units. */
    T coordinate(int axis);

    /** An operator by its symbol or a function by its name. A sign is "-" or "+" with one operand. */
    T apply(String operation, List<T> operands);
}
