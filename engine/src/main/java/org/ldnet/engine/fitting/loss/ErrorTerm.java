package org.ldnet.engine.fitting.loss;

import java.util.List;
import org.ldnet.engine.model.domain.Domain;

/**
 * The distance from the observations, on the scale on which each output is learned.
 *
 * @param targets {@code [output][point]}; NaN where missing
 * @param roots the root of each point's weight in the mean
 * @param scales each output's y_norm
 * @param threshold the scaled error past which the loss grows linearly (Huber's); infinite for plain squares
 */
record ErrorTerm(List<Domain.Column> columns, double[][] targets, double[] roots, double[] scales, double threshold)
        implements Term {
    @Override
    public int residuals() {
        return targets.length;
    }

    @Override
    public void evaluate(double[][][] outputs, int count, double[][] residuals) {
        for (int output = 0; output < targets.length; output++) {
            Domain.Column column = columns.get(output);
            double[] y = outputs[0][output];
            double[] target = targets[output];
            double inverse = 1 / scales[output];
            for (int i = 0; i < count; i++) {
                double error = (column.learned(y[i]) - column.learned(target[i])) * inverse;
                if (Math.abs(error) > threshold) {
                    error = Math.copySign(softened(error), error);
                }
                residuals[output][i] = Double.isNaN(target[i]) ? 0 : roots[i] * error;
            }
        }
    }

    @Override
    public void pullBack(double[][][] outputs, double[][] factors, int count, double[][][] byOutput) {
        for (int output = 0; output < targets.length; output++) {
            Domain.Column column = columns.get(output);
            double[] y = outputs[0][output];
            double[] target = targets[output];
            double inverse = 1 / scales[output];
            for (int i = 0; i < count; i++) {
                double error = (column.learned(y[i]) - column.learned(target[i])) * inverse;
                double slope = Math.abs(error) > threshold ? inverse * threshold / softened(error) : inverse;
                slope /= column.log() ? y[i] : 1;
                byOutput[0][output][i] = Double.isNaN(target[i]) ? 0 : factors[output][i] * roots[i] * slope;
            }
        }
    }

    private double softened(double error) {
        return Math.sqrt(threshold * (2 * Math.abs(error) - threshold));
    }
}
