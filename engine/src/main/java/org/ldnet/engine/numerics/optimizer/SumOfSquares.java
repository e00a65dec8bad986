package org.ldnet.engine.numerics.optimizer;

import org.ldnet.engine.numerics.linalg.NormalMatrix;

/** A function r(w) . r(w) of the weights. J is the derivative of r; results overwrite the arrays passed for them. */
public interface SumOfSquares {
    double value(double[] weights);

    /** Also gives J'r, which is half the gradient. */
    double valueAndSlope(double[] weights, double[] slope);

    /** Also gives J'r and J'J. */
    double linearize(double[] weights, double[] slope, NormalMatrix normal);

    /** J' times the second derivative of r along a direction. */
    void curvature(double[] weights, double[] direction, double[] out);

    /** The value at other weights. Also gives J' at the first weights times r at the others. */
    double halfGradientAt(double[] weights, double[] other, double[] slope);
}
