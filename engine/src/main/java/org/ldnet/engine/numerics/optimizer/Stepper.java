package org.ldnet.engine.numerics.optimizer;

/** An optimiser. It keeps what it has learned of the problem between steps, and the problem may change a little. */
public interface Stepper extends AutoCloseable {
    /** How a step ended. The weights change only when it is {@code MOVED}, and then stay finite. */
    enum Outcome {
        MOVED,
        /** No step that the method can find lowers the problem. */
        STUCK,
        /** The value or its derivatives are not finite. */
        DIVERGED
    }

    /** Takes one step from the weights, which nobody else may change between steps. */
    Outcome step(PenalizedLoss problem, double[] weights);

    /** A cheaper step, if the method has one, for a problem whose noise hides the difference. */
    default Outcome roughStep(PenalizedLoss problem, double[] weights) {
        return step(problem, weights);
    }

    /** Frees the memory that the next step does not depend on. */
    default void rest() {}

    @Override
    default void close() {}
}
