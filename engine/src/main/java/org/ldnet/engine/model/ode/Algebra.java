package org.ldnet.engine.model.ode;

import java.util.List;
import org.ldnet.engine.numerics.kernel.Layers;

/**
 * The operations of an export's language, in which each part of a model restates itself.
 *
 * @param <T> a vector of numbers in that language, which may be empty
 */
public interface Algebra<T> {
    T constant(double... values);

    /** Some consecutive weights of the model. */
    T weights(int first, int count);

    /** The product of a vector and a matrix of weights that is stored a row at a time. */
    T multiply(int firstWeight, int rows, T vector);

    /**
     * An operator by its symbol or a function by its name, entry by entry. An operand with one entry stands for any
     * number of equal ones. A sign is "-" or "+" with one operand.
     */
    T apply(String operation, List<T> operands);

    /** The entries of several vectors, end to end. */
    T join(List<T> parts);

    /** Some consecutive entries. */
    T slice(T vector, int first, int count);

    default T plus(T left, T right) {
        return apply("+", List.of(left, right));
    }

    default T minus(T left, T right) {
        return apply("-", List.of(left, right));
    }

    default T times(T left, T right) {
        return apply("*", List.of(left, right));
    }

    /** A tanh network with a linear last layer. */
    default T network(Layers layers, T arguments) {
        T level = arguments;
        for (int layer = 0; layer < layers.count(); layer++) {
            int width = layers.width(layer + 1);
            level = plus(multiply(layers.matrix(layer), width, level), weights(layers.biases(layer), width));
            level = layer + 1 < layers.count() ? apply("tanh", List.of(level)) : level;
        }
        return level;
    }
}
