package org.ldnet.engine.model.ode;

import org.ldnet.engine.numerics.kernel.WeightSums;

/**
 * One thread's workspace for a differentiable function of weights and arguments, on several sets of arguments at once.
 * Each set has a lane, and arrays are {@code [entry][lane]}. The calls come in the order in which they are declared,
 * but one evaluation may be pulled back several times.
 */
public interface Block {
    /** Works out what depends on the weights alone. Call it whenever they may have changed. */
    default void prepare(double[] weights) {}

    /** To be filled by the caller. */
    double[][] arguments();

    /** The values in the first lanes. The caller may change them, and the next call overwrites them. */
    double[][] evaluate(double[] weights, int count);

    /** To be filled with some quantity's derivative by the values. Pulling back may change them. */
    double[][] seeds();

    /** That quantity's derivative by the first {@code wanted} arguments. The caller may change the result. */
    double[][] pullBack(double[] weights, int wanted, int count);

    /** Adds the quantity's derivative by the weights, summed over the lanes. */
    void addGradient(double[] gradient, int count, WeightSums sums);

    /** The same for the lanes from one up to another, which may be few. */
    void addLaneGradients(double[] gradient, int from, int to);
}
