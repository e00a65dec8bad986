package org.ldnet.engine.numerics.linalg;

import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.util.MathArrays;

/** The normal equations of a ridge regression, on which any penalties can then be tried. Matrices are flat and row-major. */
public final class Ridge {
    /** Beside a regressor's mean square, a smaller penalty is lost in rounding. */
    private static final double LEAST = 1e-15;

    private static final double RAISE = 100;

    private final int regressors;

    private final double[] gram;
    private final double[] moments;

    /** There is at least one row, and all numbers are finite. */
    public Ridge(int rows, double[] design, double[] wanted) {
        regressors = design.length / rows;
        int targets = wanted.length / rows;
        gram = Product.LEFT_TRANSPOSED.of(Backend.best(), regressors, regressors, rows, design, design);
        moments = Product.LEFT_TRANSPOSED.of(Backend.best(), regressors, targets, rows, design, wanted);
        MathArrays.scaleInPlace(1.0 / rows, gram);
        MathArrays.scaleInPlace(1.0 / rows, moments);
    }

    /** With one penalty for all. */
    public double[] solve(double penalty) {
        double[] penalties = new double[regressors];
        Arrays.fill(penalties, penalty);
        return solve(penalties);
    }

    /**
     * The factors, as {@code [regressor][target]}. Penalties that are too weak to give a solution are raised until they do.
     *
     * @param penalties of each regressor's squared factors, beside the mean squared error
     */
    public double[] solve(double[] penalties) {
        for (double least = LEAST; ; least *= RAISE) {
            double[][] normal = new double[regressors][regressors];
            for (int i = 0; i < regressors; i++) {
                for (int j = 0; j <= i; j++) {
                    normal[i][j] = gram[i * regressors + j];
                    normal[j][i] = normal[i][j];
                }
                normal[i][i] += Math.max(penalties[i], least * (normal[i][i] + LEAST));
            }
            try {
                return MathArrays.concatenate(new CholeskyDecomposition(new Array2DRowRealMatrix(normal, false), 1, 0)
                        .getSolver()
                        .solve(new Array2DRowRealMatrix(Bases.rows(moments, regressors), false))
                        .getData());
            } catch (NonPositiveDefiniteMatrixException e) {
                if (least > 1) {
                    throw e;
                }
            }
        }
    }
}
