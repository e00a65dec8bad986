package org.ldnet.engine.fitting.loss;

/**
 * Turns the outputs at a block's points into residuals, already weighted. Outputs are {@code [copy][output][point]},
 * where a term that needs spatial derivatives has several shifted copies of the points; residuals are
 * {@code [residual][point]}.
 */
interface Term {
    /** Residuals per point. */
    int residuals();

    void evaluate(double[][][] outputs, int count, double[][] residuals);

    /** Writes the derivative of factors . residuals by the outputs. */
    void pullBack(double[][][] outputs, double[][] factors, int count, double[][][] byOutput);
}
