package org.ldnet.engine.numerics.optimizer;

/** A function of some weights, with its gradient. */
@FunctionalInterface
public interface Differentiable {
    /** Overwrites the gradient. */
    double valueAndGradient(double[] weights, double[] gradient);
}
