package org.ldnet.engine.fitting.loss;

import java.util.Arrays;
import org.ldnet.engine.numerics.kernel.Kernels;

/**
 * Linear combinations of the outputs' spatial derivatives, such as the divergence, by central differences. Copies 2a
 * and 2a + 1 of the points are shifted forwards and backwards along axis a.
 *
 * @param stencils {@code [residual][axis][output]}: the factor of that output's difference along that axis
 * @param roots the root of each point's weight in the mean
 */
record DerivativeTerm(double[][][] stencils, double[] roots) implements Term {
    @Override
    public int residuals() {
        return stencils.length;
    }

    @Override
    public void evaluate(double[][][] outputs, int count, double[][] residuals) {
        for (int r = 0; r < stencils.length; r++) {
            for (int i = 0; i < count; i++) {
                double sum = 0;
                for (int axis = 0; axis < stencils[r].length; axis++) {
                    for (int c = 0; c < stencils[r][axis].length; c++) {
                        sum += stencils[r][axis][c] * (outputs[2 * axis][c][i] - outputs[2 * axis + 1][c][i]);
                    }
                }
                residuals[r][i] = roots[i] * sum;
            }
        }
    }

    @Override
    public void pullBack(double[][][] outputs, double[][] factors, int count, double[][][] byOutput) {
        for (int axis = 0; axis < stencils[0].length; axis++) {
            for (int c = 0; c < stencils[0][axis].length; c++) {
                double[] ahead = byOutput[2 * axis][c];
                Arrays.fill(ahead, 0, count, 0);
                for (int r = 0; r < stencils.length; r++) {
                    Kernels.add(ahead, stencils[r][axis][c], factors[r], count);
                }
                for (int i = 0; i < count; i++) {
                    ahead[i] *= roots[i];
                    byOutput[2 * axis + 1][c][i] = -ahead[i];
                }
            }
        }
    }
}
