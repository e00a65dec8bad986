package org.ldnet.engine.numerics.optimizer;

/**
 * What a step lowers: a sum of squares plus a penalty.
 *
 * @param penalties the factor of each squared weight
 */
public record PenalizedLoss(SumOfSquares squares, double[] penalties) implements Differentiable {
    public double penalty(double[] weights) {
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += penalties[i] * weights[i] * weights[i];
        }
        return sum;
    }

    public double value(double[] weights) {
        return squares.value(weights) + penalty(weights);
    }

    @Override
    public double valueAndGradient(double[] weights, double[] gradient) {
        double value = squares.valueAndSlope(weights, gradient);
        for (int i = 0; i < weights.length; i++) {
            gradient[i] = 2 * (gradient[i] + penalties[i] * weights[i]);
        }
        return value + penalty(weights);
    }
}
